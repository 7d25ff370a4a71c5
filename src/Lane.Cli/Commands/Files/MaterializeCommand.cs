using Lane.Interop.Canvas;
using Lane.Interop.Folder;

namespace Lane.Cli.Commands;

internal static class MaterializeCommand
{
    public static LaneCommand Create()
    {
        var folder = Define.Required("DIR", "A new or empty folder, or a view to bring up to date");
        var where = Where();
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

                Remark(cli, name, report);
            },
        };
    }

    public static Option<string> Where() => Define.Value("--where", "QUERY", "From now on show only the tasks that match; '' for all");

    /// <summary>Tells of what was left alone.</summary>
    public static void Remark(CliContext cli, string name, ViewReport report)
    {
        foreach (var file in report.Kept)
        {
            cli.Output.Notice($"{file} has changes that the board lacks, which were left alone. Take them in with: lane absorb {Shell.Quote(name)}");
        }

        if (report.CanvasFault is { } fault)
        {
            cli.Output.Notice($"{CanvasView.FileName} was left alone. {fault.Message} {fault.Hint}");
        }

        ObsidianCommand.Remarks(report.Canvas).ToList().ForEach(cli.Output.Notice);
    }
}
