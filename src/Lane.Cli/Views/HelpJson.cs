using Lane.Cli.Commands;

namespace Lane.Cli.Views;

/// <summary>The help for programs: one command, or all of them.</summary>
internal static class HelpJson
{
    public static void Write(Output output, LaneCommand? command) => output.Json(command is not null
        ? [("command", Describe(command))]
        :
        [
            ("commands", AllCommands.Groups.SelectMany(group => group.Commands).Select(entry => Describe(entry.Create()))),
            ("options", GlobalOptions.All.Select(Describe)),
            ("plugins", Plugins.All().Select(plugin => new JsonObject(("name", plugin.Name), ("path", plugin.Path)))),
        ]);

    private static JsonObject Describe(LaneCommand command) => new(
        ("name", command.Name),
        ("summary", command.Description),
        ("details", command.Details),
        ("arguments", command.Arguments.Select(Describe)),
        ("options", command.Options.Select(Describe)),
        ("examples", command.Examples));

    private static JsonObject Describe(Argument argument) => new(("name", argument.Name), ("required", argument.Arity.MinimumNumberOfValues > 0), ("summary", argument.Description));

    private static JsonObject Describe(Option option) => new(("names", option.Aliases.Prepend(option.Name)), ("value", option.HelpName), ("summary", option.Description));
}
