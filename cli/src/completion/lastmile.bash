# Completion for bash and zsh. With lastmile on your PATH, source this file from your shell's start-up file.
eval "$(lastmile completion)"
