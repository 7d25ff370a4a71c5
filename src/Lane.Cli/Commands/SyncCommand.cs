namespace Lane.Cli.Commands;

internal static class SyncCommand
{
    public static LaneCommand Create()
    {
        var pull = Define.Flag("--pull", "Only fetch and merge");
        var push = Define.Flag("--push", "Only publish, fetching if the remote has moved on");
        var remote = Define.Value("--remote", "NAME", "The remote that referees from now on (default: origin; a named board has none; a personal one takes a URL)");
        var remoteRef = Define.Value("--ref", "REF", "On the first sync: where the board lives on the remote");
        var join = Define.Flag("--join", "Merge this board into a different one on the remote");
        var mirrors = Define.List("--mirror", "NAME", "Also copy the published board to this remote");
        return new("sync", "Share the board, and exchange changes with the remote", pull, push, remote, remoteRef, join, mirrors, WriteFlags.DryRun)
        {
            Details = "It never stops for a conflict: the value that lost is kept for 'lane conflicts'. It also puts back a board that the remote has lost.",
            Examples = ["lane sync", "lane sync --pull"],
            Run = cli =>
            {
                var line = cli.Line;
                line.AtMostOne(pull, push);
                line.AtMostOne(pull, join);
                line.AtMostOne(pull, mirrors);
                Write(cli, cli.Board.Sync(new SyncOptions
                {
                    Direction = line.Has(pull) ? SyncDirection.Pull : line.Has(push) ? SyncDirection.Push : SyncDirection.Both,
                    Remote = Remote(cli, line.Get(remote)),
                    Ref = line.Get(remoteRef),
                    Join = line.Has(join),
                    Mirrors = line.List(mirrors),
                    DryRun = line.Has(WriteFlags.DryRun),
                }));
            },
        };
    }

    public static (string Key, object? Value)[] Json(SyncResult result) =>
    [
        ("sync", result.State.Name()),
        ("remote", result.Remote),
        ("pulled", result.Pulled),
        ("pushed", result.Pushed),
        ("conflicts", result.Conflicts),
    ];

    public static string Sentence(SyncResult result) => result switch
    {
        { Pulled: true, Pushed: true } => $"Exchanged changes with {result.Remote}.",
        { Pulled: true } => $"Got new changes from {result.Remote}.",
        { Pushed: true } => $"Published to {result.Remote}.",
        _ => $"Nothing new on {result.Remote}.",
    } + (result.State == SyncState.Pending && !result.Pushed ? " This clone has changes waiting." : "");

    public static IReadOnlyList<string> Notices(SyncResult result) =>
        result is { Conflicts: > 0, Notices.Count: 0 } ? [$"The board has {Words.Count(result.Conflicts, "conflict")}. See: lane conflicts"] : result.Notices;

    /// <summary>A personal board's remote may be a folder, which like every path is relative to -C.</summary>
    private static string? Remote(CliContext cli, string? given) => given is not null && string.IsNullOrWhiteSpace(given) ? throw cli.Line.Mistake("The remote after --remote is empty.")
        : given is not null && cli.IsPersonal && Path.Combine(cli.Directory, given) is var folder && Git.GitRepository.IsAt(folder) ? folder
        : given;

    private static void Write(CliContext cli, SyncResult result)
    {
        var output = cli.Output;
        if (output.IsJson)
        {
            output.Json([
                .. Json(result),
                ("renumbered", result.Renumbered.Select(pair => new JsonObject(("id", pair.Value.Id), ("was", pair.Key), ("number", pair.Value.Number)))),
                .. WriteView.DryRunKey(cli),
            ]);
        }
        else if (result.Remote is not null)
        {
            output.Confirm(cli.WriteOptions.DryRun ? "Dry run, nothing saved: " : "", Sentence(result));
            foreach (var (was, task) in result.Renumbered.OrderBy(pair => pair.Value.Number))
            {
                output.Line($"{was} is now {task.Name}: {task.Title}");
            }
        }

        foreach (var notice in Notices(result))
        {
            output.Notice(notice);
        }
    }
}
