namespace Lane.Cli.Commands;

internal static class PresetCommand
{
    public static LaneCommand Create()
    {
        var action = Define.Optional("show|apply|save", "Leave it out to see every preset");
        var name = Define.Optional("PRESET", "Its name, or a file in the form of config.yml");
        return new("preset", "List, apply or save sets of settings", [action, name, .. WriteFlags.Any])
        {
            Details = "Start a board from one with 'lane init --preset'. 'apply' gives this board its statuses and rules, and 'save' keeps this board's settings as a preset of your own.",
            Examples = ["lane preset", "lane preset show supervised", "lane preset apply software --dry-run"],
            Run = cli =>
            {
                switch (cli.Line.Get(action), cli.Line.Get(name))
                {
                    case (null or "list", null) when cli.Output.IsJson:
                        cli.Output.Json(("presets", Preset.All().Select(preset => new JsonObject(("name", preset.Name), ("summary", preset.Summary), ("own", preset.IsOwn)))));
                        break;
                    case (null or "list", null):
                        Table.WriteAny(cli.Output, ["", ""], [.. Preset.All().Select(preset => new Span[] { new(preset.Name, Style.Cyan), preset.Summary ?? "Your own." })]);
                        break;
                    case ("show", { } wanted) when cli.Output.IsJson:
                        cli.Output.Json(("name", Find(cli, wanted).Name), ("text", Find(cli, wanted).Text));
                        break;
                    case ("show", { } wanted):
                        cli.Output.Block(Find(cli, wanted).Text);
                        break;
                    case ("apply", { } wanted):
                        WriteView.Whole(cli, cli.Apply(new ApplyPreset(Find(cli, wanted))), $"Applied the preset '{wanted}'. See the result with: lane workflow", ("preset", wanted));
                        break;
                    case ("save", { } wanted):
                        var path = cli.Board.ToPreset(wanted).Save(cli.WriteOptions.DryRun);
                        WriteView.Whole(cli, new WriteResult(), $"Saved {path}. Use it with: lane init --preset {wanted}", ("preset", wanted), ("path", path));
                        break;
                    default:
                        throw cli.Line.Mistake("Use 'lane preset', or 'lane preset show', 'apply' or 'save' with a name.");
                }
            },
        };
    }

    /// <summary>A name with a dot or a slash is a file's.</summary>
    public static Preset Find(CliContext cli, string name) => name.AsSpan().ContainsAny('.', '/', '\\') ? Preset.From(name, [.. cli.ReadFile(name, Limits.DocumentBytes, "preset")]) : Preset.Find(name);
}
