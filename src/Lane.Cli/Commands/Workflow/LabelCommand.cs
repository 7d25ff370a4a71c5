namespace Lane.Cli.Commands;

internal static class LabelCommand
{
    public static LaneCommand Create()
    {
        var action = Define.Optional("set|rename|remove", "Leave it out to see every label");
        var name = Define.Optional("LABEL", "The label");
        var newName = Define.Optional("NAME", "For rename: its new name");
        var color = Define.Value("--color", "C", $"#rrggbb, or {string.Join(", ", Words.Colors)}");
        var group = Define.Value("--group", "G", "A task has at most one label of a group");
        var description = Define.Value("--description", "TEXT", "What it is for");
        var position = Define.Value("--position", "N", "Its place in the order of labels, from 1");
        return new("label", "List, describe, rename or remove labels", [action, name, newName, color, group, description, position, .. WriteFlags.Any])
        {
            Details = "Renaming or removing changes every task that has it, in one change. To allow only the labels that are set here: lane config set closed_labels true",
            Examples = ["lane label", "lane label set small --color green --group size", "lane label rename small tiny", "lane label remove tiny"],
            Run = cli =>
            {
                var line = cli.Line;
                line.OnlyWith(action, "set", color, group, description, position);
                if (line.Get(action) is null or "list" && line.Get(name) is null)
                {
                    List(cli);
                    return;
                }

                (Operation Change, string Sentence) step = (line.Get(action), line.Get(name), line.Get(newName)) switch
                {
                    ("set", { } label, null) => (
                        new SetLabel(label) { Color = line.Get(color), Group = line.Get(group), Description = line.Get(description), Position = line.Count(position) }, $"Set the label '{label}'"),
                    ("rename", { } label, { } heir) => (new RenameLabel(label, heir), $"Renamed the label '{label}' to '{heir}'"),
                    ("remove", { } label, null) => (new RemoveLabel(label), $"Removed the label '{label}'"),
                    _ => throw line.Mistake("Use 'lane label set LABEL', 'lane label rename LABEL NAME' or 'lane label remove LABEL'."),
                };
                StatusCommand.Write(cli, cli.Apply(step.Change), step.Sentence);
            },
        };
    }

    /// <summary>Every label, given how many open tasks have each.</summary>
    public static IEnumerable<JsonObject> Json(BoardConfig config, IReadOnlyDictionary<string, int> counts) => All(config, counts).Select(label => new JsonObject(
        ("name", label.Name), ("color", label.Color), ("group", label.Group), ("description", label.Description),
        ("declared", config.FindLabel(label.Name) is not null), ("open", counts.GetValueOrDefault(label.Name))));

    private static List<LabelDefinition> All(BoardConfig config, IReadOnlyDictionary<string, int> counts) =>
        [.. config.Labels, .. counts.Keys.Where(name => config.FindLabel(name) is null).Order(Names.Comparer).Select(name => new LabelDefinition(name))];

    private static void List(CliContext cli)
    {
        var (output, config, counts) = (cli.Output, cli.Board.GetConfig(), cli.Board.CountByLabel());
        var labels = All(config, counts);
        if (output.IsJson)
        {
            output.Json(("labels", Json(config, counts)), ("closed", config.HasClosedLabels));
            return;
        }

        Table.WriteAny(
            output,
            ["LABEL", "OPEN", "GROUP", "COLOR", "DESCRIPTION"],
            labels.ConvertAll(label => new Span[] { new(label.Name, Palette.Nearest(label.Color) ?? Style.Plain), $"{counts.GetValueOrDefault(label.Name)}", label.Group ?? "", label.Color ?? "", label.Description ?? "" }));
        if (labels.Count == 0)
        {
            output.Notice("There are no labels. Add one with: lane edit ID --add-label LABEL");
        }
    }
}
