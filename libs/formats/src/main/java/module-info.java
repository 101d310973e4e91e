/** Readers and writers. They are all services, reached through the host. */
@org.jspecify.annotations.NullMarked
module io.lastmile.formats {
    requires static org.jspecify;
    requires io.lastmile.api;
    requires com.fasterxml.jackson.core;

    provides io.lastmile.api.spi.InputFormat with
            io.lastmile.formats.json.JsonInput,
            io.lastmile.formats.meal.MealFolderInput,
            io.lastmile.formats.vrp.SolomonInput,
            io.lastmile.formats.vrp.VrplibInput,
            io.lastmile.formats.vrp.SolFormat;
    provides io.lastmile.api.spi.OutputFormat with
            io.lastmile.formats.json.JsonOutput,
            io.lastmile.formats.meal.MealSolutionOutput,
            io.lastmile.formats.vrp.SolFormat;
}
