/**
 * Builds problems in Java. A builder writes the fields of the file format, with the same names, units and defaults, and
 * its {@code build} validates them as a file's.
 */
package io.lastmile.api.build;
