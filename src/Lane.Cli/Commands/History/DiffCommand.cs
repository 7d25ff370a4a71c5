namespace Lane.Cli.Commands;

internal static class DiffCommand
{
    public static LaneCommand Create()
    {
        var from = Define.Optional("FROM", "A commit or tag, or a time such as 2027-03-01, monday or -7d");
        var to = Define.Optional("TO", "The same (default: now)");
        var unpublished = Define.Flag("--unpublished", "What this clone has not published (the default)");
        return new("diff", "Show how the board changed, or what is not yet published", from, to, unpublished)
        {
            Details = "A day counts from its start as FROM, and to its end as TO. A commit or tag of your code stands for its time. "
                + "On a board of files it stands for the board in it: 'lane diff main' shows what this branch does to the board, and plain 'lane diff' what is not committed.",
            Examples = ["lane diff -7d", "lane diff 2027-03-01 2027-03-31 --json", "lane diff"],
            Run = cli =>
            {
                var (start, end) = (cli.Line.Get(from), cli.Line.Get(to));
                if (start is not null && cli.Line.Has(unpublished))
                {
                    throw cli.Line.Mistake("--unpublished takes no FROM or TO.");
                }

                // Neither a date nor a ref can hold two dots in a row.
                (start, end) = end is null && start?.Split("..") is [{ Length: > 0 } first, var second] ? (first, second.Length == 0 ? null : second) : (start, end);
                var diff = start is null ? cli.Board.DiffUnpublished() : cli.Board.Diff(start, end);
                Write(cli, diff);
                var word = cli.Board.Store == StoreKind.Files ? "committed" : "published";
                if (start is null && diff.From is null)
                {
                    cli.Output.Notice($"{(cli.Board.Store == StoreKind.Files ? "None of the board is committed" : "The board is not shared, so all of it is unpublished")}. To see what changed since some time: lane diff -7d");
                }
                else if (diff.IsEmpty && !cli.Output.IsJson)
                {
                    cli.Output.Notice(start is null ? $"Everything is {word}." : "Nothing differs.");
                }
            },
        };
    }

    private static void Write(CliContext cli, BoardDiff diff)
    {
        var output = cli.Output;
        if (output.IsJson)
        {
            static IEnumerable<object> Json(IEnumerable<TaskDiff> tasks) =>
                tasks.Select(task => new JsonObject(("id", task.Id), ("number", task.Number), ("title", task.Title), ("changes", ChangesView.Json(task.Changes))));
            output.Json(("from", diff.From), ("to", diff.To), ("added", Json(diff.Added)), ("removed", Json(diff.Removed)), ("changed", Json(diff.Changed)), ("settings", ChangesView.Json(diff.Settings)));
            return;
        }

        var changes = new ChangesView(cli);
        void Section(string word, Style style, string name, string title, IEnumerable<FieldChange> shown)
        {
            if (output.IsTerminal)
            {
                output.Line(Layout.Cut([new Span(word.PadRight(9), style), new Span(name, Style.Bold), "  ", title], output.Width));
            }
            else
            {
                output.Row(word, name, title);
            }

            changes.Write(shown);
        }

        if (diff.Settings.Count > 0)
        {
            Section("changed", Style.Yellow, "-", "settings", diff.Settings);
        }

        // A task that came or went has every value in its changes, which would bury the rest.
        foreach (var (word, style, tasks) in new[] { ("added", Style.Green, diff.Added), ("removed", Style.Red, diff.Removed), ("changed", Style.Yellow, diff.Changed) })
        {
            foreach (var task in tasks)
            {
                Section(word, style, task.Name, task.Title, tasks == diff.Changed ? task.Changes : []);
            }
        }
    }
}
