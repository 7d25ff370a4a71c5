namespace Lane.Cli.Commands;

internal static class CheckCommand
{
    public static LaneCommand Check() => Create("check", "Tick checklist items or acceptance criteria", "Checked", items => new() { Check = items });

    public static LaneCommand Uncheck() => Create("uncheck", "Untick them", "Unchecked", items => new() { Uncheck = items });

    private static LaneCommand Create(string name, string summary, string verb, Func<string[], TaskChanges> changes)
    {
        var task = CurrentChoice.Task();
        var items = Define.Words("ITEMS", "Each by its position, or by text that only it has", required: false);
        return new(name, summary, [task, items, .. WriteFlags.OnTasks])
        {
            Details = "An item is any line of the description such as '- [ ] Write the test'. Add one with: lane edit ID --checklist TEXT, or --acceptance TEXT. "
                + "To name several items of the current task, put commas between them.",
            Examples = [$"lane {name} 42 1,3", $"lane {name} 42 \"write the test\""],
            Run = cli =>
            {
                var (id, words) = (cli.Line.Get(task), cli.Line.Words(items));

                // A lone word is an item, of the current task if there is one.
                if (words.Length == 0)
                {
                    (words, id) = id is null || (cli.Current() is null && cli.IsOnlyATask(id)) ? throw cli.Line.Mistake($"lane {name} needs ITEMS.") : (new[] { id }, cli.CurrentOrAsk("ID"));
                }

                string[] named = [.. words.SelectMany(word => word.Length > 0 && word.All(c => char.IsAsciiDigit(c) || c == ',') ? Commas.Split(word) : [word])];
                var result = cli.Apply(new EditTasks([id!], changes(named)));
                WriteView.One(cli, result, verb);
                foreach (var item in cli.Output.IsJson || cli.Fields.IsChosen ? [] : result.Detail!.Checklist)
                {
                    cli.Output.Confirm($"  {item.Position} ", new Span(item.IsDone ? "[x]" : "[ ]", item.IsDone ? Style.Green : Style.Plain), " ", new Span(item.Text, item.IsDone ? Style.Dim : Style.Plain));
                }
            },
        };
    }
}
