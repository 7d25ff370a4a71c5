using Lane.Interop.Folder;

namespace Lane.Cli.Commands;

internal static class AbsorbCommand
{
    public static LaneCommand Create()
    {
        var folder = Define.Required("DIR", "A folder that 'lane materialize' or 'lane obsidian' made");
        var deleteMissing = Define.Flag("--delete-missing", "Delete the tasks whose files were removed");
        var watch = Watch();
        return new("absorb", "Take that folder's edits, moves and new files back", [folder, deleteMissing, watch, .. WriteFlags.OnTasks])
        {
            Details = "Edits are merged with what changed on the board meanwhile, as one change. A file that a rule refuses stays as it is and the others go in; the exit code is then 3, "
                + "or 1 if a file can't be read.",
            Examples = ["lane absorb board", "lane absorb board --delete-missing --dry-run"],
            Run = cli =>
            {
                var (line, name) = (cli.Line, cli.Line.Required(folder));
                RequireWatchable(line, watch, deleteMissing);
                var report = new FolderView(cli.Board, PathOf(cli, name)).Absorb(cli.WriteOptions, line.Has(deleteMissing));
                Write(cli, name, report);
                if (line.Has(watch))
                {
                    KeepInStep(cli, name, [.. Complaints(name, report)]);
                }

                cli.ExitCode = report.Refused.Count == 0 ? 0 : report.Refused.Any(refusal => refusal.Error.Kind == ErrorKind.Refused) ? 3 : 1;
            },
        };
    }

    public static Option<bool> Watch() => Define.Flag("--watch", "Keep the folder and the board in step, both ways, until you press Ctrl-C");

    public static void RequireWatchable(CommandLine line, Option watch, params Option[] others) => Array.ForEach([GlobalOptions.Json, WriteFlags.DryRun, .. others], other => line.AtMostOne(watch, other));

    public static string PathOf(CliContext cli, string name) =>
        name.Length == 0 ? throw cli.Line.Mistake("The folder's name is empty.") : cli.Directory == "." ? name : Path.Combine(cli.Directory, name);

    /// <summary>Runs until the process is ended, which is safe at any moment. Each complaint is made once for as long as it holds.</summary>
    public static void KeepInStep(CliContext cli, string name, List<string>? told = null)
    {
        var view = new FolderView(cli.Board, PathOf(cli, name));
        using var watcher = new ViewWatcher(cli.Board, view, PathOf(cli, name));
        cli.Output.Notice($"Watching {name}. Press Ctrl-C to stop.");
        for (var hasWorked = false; ; hasWorked = true)
        {
            List<string> complaints;
            try
            {
                var report = view.Absorb(cli.WriteOptions, deletesMissing: false);
                complaints = [.. report.Result.Notices, .. Complaints(name, report)];
                foreach (var task in report.Result.Tasks.Where(task => report.Result.ChangedTasks.Contains(task.Id)))
                {
                    cli.Output.Confirm("Absorbed ", TaskStyle.Name(task), $" {task.Title} (", TaskStyle.Status(task), ")");
                }
            }
            catch (LaneException error) when (error.Kind == ErrorKind.Remote)
            {
                complaints = [$"{error.Message} {error.Hint}"];
            }
            catch (LaneException error) when (hasWorked && cli.Board.Store == StoreKind.Files && error.Kind != ErrorKind.Failed && Directory.Exists(PathOf(cli, name)))
            {
                // A checkout can take the board away for a while, and a merge can break it.
                complaints = [$"{error.Message} The view waits."];
            }

            complaints.Except(told ?? []).ToList().ForEach(cli.Output.Notice);
            told = complaints;
            cli.Output.Flush();
            watcher.Wait(fetches: !cli.WriteOptions.Offline);
        }
    }

    private static IEnumerable<string> Complaints(string name, AbsorbReport report) => report.Refused.Select(refusal => $"Not taken: {refusal.File}: {refusal.Error.Message} {refusal.Error.Hint}")
        .Concat(report.Missing.Select(file => $"{file} is gone, and its task stays. Delete it with 'lane absorb {Shell.Quote(name)} --delete-missing', or get the file back with 'lane materialize {Shell.Quote(name)}'."))
        .Concat(ObsidianCommand.Remarks(report.Canvas));

    private static void Write(CliContext cli, string name, AbsorbReport report)
    {
        if (cli.Output.IsJson)
        {
            var refused = report.Refused.Select(refusal => new JsonObject(("file", refusal.File), ("code", refusal.Error.Code), ("message", refusal.Error.Message), ("hint", refusal.Error.Hint)));
            WriteView.Whole(cli, report.Result, "", ("tasks", ListView.Json(cli, report.Result.Tasks)), ("total", report.Result.Tasks.Count), ("refused", refused), ("missing", report.Missing), ("deleted", report.Deleted));
            ObsidianCommand.Remarks(report.Canvas).ToList().ForEach(cli.Output.Notice);
            return;
        }

        WriteView.Many(cli, report.Result, "Absorbed");
        if (report.Deleted.Count > 0)
        {
            var names = report.Result.Tasks.Where(task => report.Deleted.Contains(task.Id)).Select(task => task.Name);
            cli.Output.Confirm(cli.WriteOptions.DryRun ? "Would delete: " : "Deleted: ", string.Join(", ", names));
        }

        Complaints(name, report).ToList().ForEach(cli.Output.Notice);
    }
}
