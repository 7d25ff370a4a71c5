namespace Lane.Cli.Views;

/// <summary>What a write prints.</summary>
internal static class WriteView
{
    /// <summary>Past this many tasks, one line stands for them all.</summary>
    private const int MostListed = 50;

    /// <summary>For a write that takes several tasks. <paramref name="verb"/> is in the past tense.</summary>
    public static void Many(CliContext cli, WriteResult result, string verb) =>
        Write(cli, result, () => [("tasks", ListView.Json(cli, result.Tasks)), ("total", result.Tasks.Count)], () => Lines(cli, result, verb));

    /// <summary>For a write to one task.</summary>
    public static void One(CliContext cli, WriteResult result, string verb, bool printsNameWhenQuiet = false) => Write(
        cli,
        result,
        () => [("task", result.Tasks is [var task] ? cli.Fields.Json(task, result.Detail) : null)],
        () =>
        {
            if (printsNameWhenQuiet && cli.Output.IsQuiet && !cli.Fields.IsChosen && result.Tasks is [var task])
            {
                cli.Output.Line(task.Handle);
            }

            Lines(cli, result, verb);
        });

    /// <summary>For a write to the board as a whole.</summary>
    public static void Whole(CliContext cli, WriteResult result, string sentence, params (string Key, object? Value)[] members) =>
        Write(cli, result, () => members, () => cli.Output.Confirm(DryRunMark(cli), cli.Output.Advice(sentence)));

    /// <summary>The member that marks a dry run's JSON, if this is one.</summary>
    public static (string Key, object? Value)[] DryRunKey(CliContext cli) => cli.WriteOptions.DryRun ? [("dry_run", true)] : [];

    public static Span DryRunMark(CliContext cli) => new(cli.WriteOptions.DryRun ? "Dry run, nothing saved: " : "", Style.Yellow);

    /// <summary>The members for a write's reminders and for the scripts that it passed over, where there are any.</summary>
    public static (string Key, object? Value)[] ScriptKeys(WriteResult result) =>
    [
        .. result.Reminders.Count == 0 ? [] : new[] { ("reminders", (object?)result.Reminders.Select(reminder => new JsonObject(("event", reminder.Event), ("text", reminder.Text)))) },
        .. result.UntrustedScripts.Count == 0 ? [] : new[] { ("untrusted_scripts", (object?)result.UntrustedScripts) },
    ];

    private static void Write(CliContext cli, WriteResult result, Func<(string Key, object? Value)[]> members, Action text)
    {
        cli.Output.FollowsAChange = result.Changed && !cli.WriteOptions.DryRun;
        if (cli.Output.IsJson)
        {
            cli.Output.Json([.. members(), ("sync", result.Sync.Name()), .. DryRunKey(cli), .. ScriptKeys(result)]);
        }
        else
        {
            text();
        }

        foreach (var notice in result.Notices)
        {
            cli.Output.Notice(notice);
        }

        foreach (var reminder in cli.Output.IsJson ? [] : result.Reminders)
        {
            foreach (var (i, line) in SafeText.Block(reminder.Text).Split('\n').Index())
            {
                cli.Output.Notice((i == 0 ? "Reminder: " : "  ") + line);
            }
        }
    }

    private static void Lines(CliContext cli, WriteResult result, string verb)
    {
        if (cli.Fields.IsChosen)
        {
            ListView.Lines(cli, result.Tasks, compact: true);
            return;
        }

        if (result.Tasks.Count is 0 or > MostListed)
        {
            cli.Output.Confirm(DryRunMark(cli), $"{verb} {Words.Count(result.Tasks.Count, "task")}.");
            return;
        }

        foreach (var task in result.Tasks)
        {
            var holder = task.ClaimedBy is null ? "" : $", claimed by {task.ClaimedBy}";
            var outcome = result.Survivors.Contains(task.Id) ? "Not deleted:" : result.ChangedTasks.Contains(task.Id) ? verb : "Unchanged:";
            cli.Output.Confirm(
                DryRunMark(cli), outcome, " ", TaskStyle.Name(task), $" {task.Title} (", TaskStyle.Status(task), $"{holder}{(task.IsBlocked ? ", blocked" : "")})");
        }
    }
}
