using Lane.Interop.Folder;

namespace Lane.Cli.Commands;

internal static class MaterializeCommand
{
    public static LaneCommand Create()
    {
        var folder = Define.Required("DIR", "A new or empty folder, or a view to bring up to date");
        var where = Define.Value("--where", "QUERY", "From now on show only the tasks that match; '' for all");
        var watch = AbsorbCommand.Watch();
        return new("materialize", "Lay the board out as a folder for each status", [folder, where, watch, .. WriteFlags.Any])
        {
            Details = "Edit the files, move them between folders or add some, then run 'lane absorb DIR'. A file with edits is never overwritten, and git ignores the folder.",
            Examples = ["lane materialize board", "lane materialize mine --where assignee:me"],
            Run = cli =>
            {
                var (line, output, name) = (cli.Line, cli.Output, cli.Line.Required(folder));
                AbsorbCommand.RequireWatchable(line, watch);
                var report = new FolderView(cli.Board, AbsorbCommand.PathOf(cli, name)).Materialize(line.Get(where), cli.WriteOptions.DryRun);
                if (output.IsJson)
                {
                    output.Json([("path", name), ("total", report.Total), ("written", report.Written), ("removed", report.Removed), ("kept", report.Kept), .. WriteView.DryRunKey(cli)]);
                    return;
                }

                output.Confirm(cli.WriteOptions.DryRun ? "Dry run, nothing saved: " : "", $"{name} shows {Words.Count(report.Total, "task")}: {report.Written} written, {report.Removed} removed.");
                if (line.Has(watch))
                {
                    AbsorbCommand.KeepInStep(cli, name);
                }

                foreach (var file in report.Kept)
                {
                    output.Notice($"{file} has changes that the board lacks, so it was left alone. Take them in with: lane absorb {Shell.Quote(name)}");
                }
            },
        };
    }
}
