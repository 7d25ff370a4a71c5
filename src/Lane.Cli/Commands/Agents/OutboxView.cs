using Lane.Documents;
using Lane.Outbox;

namespace Lane.Cli.Commands;

/// <summary>What <c>lane outbox</c> prints.</summary>
internal static class OutboxView
{
    public static void List(CliContext cli, List<OutboxItem> items, string[] branches)
    {
        var (output, reason) = (cli.Output, cli.Board.Outbox.Reason);
        if (output.IsJson)
        {
            output.Json(("active", reason is not null), ("entries", items.Select(Json)), ("total", items.Count));
            return;
        }

        items.ForEach(item => Line(output, item));
        bool Has(EntryState state) => items.Exists(item => item.State == state);
        string?[] notices =
        [
            items.Count > 0 ? null : branches.Length == 0 ? "The outbox is empty. To see a branch's: lane outbox list BRANCH" : "There is no outbox there.",
            reason is null ? null : $"Changes made here go to {OutboxFolder.Name}/, since {reason}. Commit that folder with your work.",
            reason is null && Has(EntryState.Waiting) ? $"Put what is waiting on the board with: {string.Join(' ', branches.Select(Shell.Quote).Prepend("lane outbox apply"))}" : null,
            reason is null && Has(EntryState.Refused) ? WhatToDo(items) : null,
            branches.Length == 0 && Has(EntryState.Applied) ? "Remove the files that the board has seen with: lane outbox clean" : null,
        ];
        notices.OfType<string>().ToList().ForEach(output.Notice);
    }

    public static void Show(CliContext cli, OutboxItem item)
    {
        var (output, changes) = (cli.Output, item.Entry?.Changes ?? []);
        if (output.IsJson)
        {
            output.Json(("entry", Json(item)), ("changes", changes.Select(change => new JsonObject(("task", change.Task), ("kind", Kind(change)), ("detail", Detail(change, id => id))))));
            return;
        }

        Line(output, item);
        var names = cli.Board.Read(board => changes.SelectMany(change => (TaskDocument.TryParse(change.Task, change.Kind == FileKind.Task ? change.After : null)?.Targets ?? []).Append(change.Task))
            .Distinct().ToDictionary(id => id, board.NameOf));
        foreach (var change in changes)
        {
            output.Line();
            output.Line(new Span($"{names[change.Task]}, {Kind(change)}:", Style.Bold));
            output.Block(Detail(change, id => names.GetValueOrDefault(id, id)));
        }
    }

    public static void Applied(CliContext cli, OutboxReport report, bool isWorkTree)
    {
        var (output, items) = (cli.Output, report.Items);
        int Count(EntryState state) => items.Count(item => item.State == state);
        var (applied, refused, unreadable) = (Count(EntryState.Applied), Count(EntryState.Refused), Count(EntryState.Unreadable));
        cli.ExitCode = refused > 0 ? 3 : unreadable > 0 ? 1 : 0;
        output.FollowsAChange = applied + refused > 0 && !cli.WriteOptions.DryRun;
        if (output.IsJson)
        {
            output.Json([
                ("entries", items.Select(Json)), ("applied", applied), ("refused", refused), ("unreadable", unreadable), ("skipped", report.Skipped),
                ("sync", cli.Board.GetSyncState().Name()), .. WriteView.DryRunKey(cli),
            ]);
        }
        else
        {
            items.Where(item => !output.IsQuiet || item.Problem is not null).ToList().ForEach(item => Line(output, item));
            string?[] others = [refused > 0 ? $"{refused} refused" : null, unreadable > 0 ? $"{unreadable} unreadable" : null, report.Skipped > 0 ? $"{report.Skipped} seen before" : null];
            output.Confirm(DryRun(cli), $"{string.Join(", ", others.OfType<string>().Prepend($"{Words.Count(applied, "change")} applied"))}.");
        }

        string?[] notices =
        [
            .. report.Notices,
            items.Count + report.Skipped == 0 && isWorkTree ? $"There is no {OutboxFolder.Name}/ here. To take a branch's in: lane outbox apply BRANCH" : null,
            refused > 0 && !cli.WriteOptions.DryRun ? WhatToDo(items) : null,
            output.FollowsAChange && isWorkTree ? "Their files are no longer needed. Remove them with: lane outbox clean" : null,
        ];
        notices.OfType<string>().ToList().ForEach(output.Notice);
    }

    public static void Decided(CliContext cli, WriteResult result, List<OutboxItem> items, string verb) =>
        WriteView.Whole(cli, result, $"{verb} {string.Join(", ", items.Select(Name))}.", ("entries", items.Select(Json)), ("total", items.Count));

    public static void Cleaned(CliContext cli, List<string> files) => Say(cli, $"Removed {Words.Count(files.Count, "file")} that the board has seen.", ("removed", files));

    public static void TurnedOn(CliContext cli, int moved) => Say(
        cli, $"Changes made here now go to {OutboxFolder.Name}/{(moved == 0 ? "" : $", which also has {Words.Count(moved, "change")} that could not be published")}. Commit that folder with your work.", ("active", true), ("moved", moved));

    public static void TurnedOff(CliContext cli, string? reason) => Say(
        cli, reason is null ? "Changes made here go to the board. What is in the outbox waits for: lane outbox apply" : $"Changes made here still go to the outbox, since {reason}.", ("active", reason is not null));

    private static string DryRun(CliContext cli) => cli.WriteOptions.DryRun ? "Dry run, nothing saved: " : "";

    private static void Say(CliContext cli, string sentence, params (string Key, object? Value)[] members)
    {
        if (cli.Output.IsJson)
        {
            cli.Output.Json([.. members, .. WriteView.DryRunKey(cli)]);
        }
        else
        {
            cli.Output.Confirm(DryRun(cli), cli.Output.Advice(sentence));
        }
    }

    private static string WhatToDo(IEnumerable<OutboxItem> items) =>
        $"The board keeps what it refused. Read one with 'lane outbox show {Name(items.First(item => item.State == EntryState.Refused))}', then 'accept' or 'drop' it in the same way.";

    private static string Name(OutboxItem item) => item.Id is null ? "-" : Ids.Short(item.Id);

    private static string State(OutboxItem item) => item.State.ToString().ToLowerInvariant();

    private static string Kind(OutboxChange change) => change.Kind.ToString().ToLowerInvariant();

    private static void Line(Output output, OutboxItem item)
    {
        var style = item.State switch { EntryState.Applied => Style.Green, EntryState.Refused or EntryState.Unreadable => Style.Red, _ => Style.Yellow };
        output.Line($"{Name(item),-6}  ", new Span($"{State(item),-7}", style), item.Entry is { } entry ? $"  {entry.Actor}  {entry.Summary}" : $"  {item.File}");
        if (item.Problem is { } problem)
        {
            // A refusal's hint was for whoever made the change.
            output.Line($"        {(item.State == EntryState.Waiting ? "It would be refused now: " : "")}{problem.Message} {(item.Entry is null ? problem.Hint : "")}");
        }
    }

    private static JsonObject Json(OutboxItem item) => new(
        ("id", item.Id),
        ("file", item.File),
        ("state", State(item)),
        ("actor", item.Entry?.Actor),
        ("time", item.Entry?.Time),
        ("operation", item.Entry?.Operation),
        ("summary", item.Entry?.Summary),
        ("tasks", item.Entry?.Changes.Select(change => change.Task).Distinct().ToList() ?? []),
        ("problem", item.Problem is { } problem ? new JsonObject(("code", problem.Code), ("message", problem.Message), ("hint", problem.Hint)) : null));

    /// <summary>A change in words, with all the text that it adds.</summary>
    private static string Detail(OutboxChange change, Func<string, string> nameOf)
    {
        switch (change.Kind, change.After)
        {
            case (FileKind.Attachment, var content):
                return $"{Path.GetFileName(change.Path)} ({(content is null ? "removed" : Words.Count(content.Length, "byte"))})";
            case (_, null):
                return "deleted";
            case (FileKind.Comment, var content):
                return CommentDocument.Read(change.Path, content).Body;
        }

        var (before, after) = (TaskDocument.TryParse(change.Task, change.Before), TaskDocument.TryParse(change.Task, change.After));
        if (before is null || after is null)
        {
            return TextDecoder.Decode(change.After);
        }

        var isRewritten = !after.Body.StartsWith(before.Body, StringComparison.Ordinal);
        return string.Join('\n', Operations.TaskChangeText.Describe(before, after, nameOf)) + (isRewritten ? $"\n\n{after.Body}" : "");
    }
}
