using Lane.Interop.Canvas;
using Lane.Interop.Folder;

namespace Lane.Cli.Commands;

internal static class ObsidianCommand
{
    private const string UsualFolder = "board";
    private const int MostNamed = 10;

    public static LaneCommand Create()
    {
        var folder = Define.Optional("DIR", $"A new or empty folder, or a view to bring up to date (default: {UsualFolder})");
        var layout = Define.Value("--layout", "across|down", "Give every card a new place, by its depth in the dependencies");
        var (where, watch) = (MaterializeCommand.Where(), AbsorbCommand.Watch());
        return new("obsidian", "Lay the board out as an Obsidian vault with a canvas", [folder, layout, where, watch, .. WriteFlags.Any])
        {
            Details = "On the canvas, colours are states (purple proposed, red to do, orange under way, cyan in review, green done, grey blocked), arrows are dependencies and groups are epics. "
                + "Recolour, draw arrows or add cards, then run 'lane absorb DIR', or leave --watch running. Cards stay where you put them.",
            Examples = ["lane obsidian", "lane obsidian plan --layout down --where is:open"],
            Run = cli =>
            {
                var (line, output, name, isDryRun) = (cli.Line, cli.Output, cli.Line.Get(folder) ?? UsualFolder, cli.WriteOptions.DryRun);
                AbsorbCommand.RequireWatchable(line, watch);
                var (root, arrange) = (AbsorbCommand.PathOf(cli, name), line.Get(layout) is { } word ? Names.Require<CanvasLayout>(word, "layout") : (CanvasLayout?)null);
                var report = new FolderView(cli.Board, root).Materialize(line.Get(where), isDryRun, addsCanvas: true, arrange);
                var (vault, file) = (ObsidianVault.Ensure(root, isDryRun), Path.Combine(name, CanvasView.FileName));
                var canvas = report.Canvas ?? throw report.CanvasFault!.At($"{file} was left alone");
                if (output.IsJson)
                {
                    output.Json([
                        ("path", name), ("vault", vault), ("canvas", file), ("layout", canvas.Layout == CanvasLayout.Down ? "down" : "across"), ("cards", canvas.Cards),
                        ("total", report.Total), ("written", report.Written), ("removed", report.Removed), ("kept", report.Kept), .. WriteView.DryRunKey(cli),
                    ]);
                }
                else
                {
                    output.Confirm(isDryRun ? "Dry run, nothing saved: " : "", $"{file} shows {Words.Count(canvas.Cards, "task")}. In Obsidian, choose \"Open folder as vault\" and pick: {vault}");
                }

                if (line.Has(watch))
                {
                    AbsorbCommand.KeepInStep(cli, name);
                }

                MaterializeCommand.Remark(cli, name, report);
            },
        };
    }

    /// <summary>What someone who is not looking at the canvas should hear of it.</summary>
    public static IEnumerable<string> Remarks(CanvasReport? canvas)
    {
        if (canvas is { Restored: { Count: > 0 } names })
        {
            var list = string.Join(", ", names.Take(MostNamed)) + (names.Count > MostNamed ? $" and {names.Count - MostNamed} more" : "");
            yield return $"Removing a card deletes nothing, so the canvas shows {list} again. To take a task off it: lane archive {names[0]}";
        }

        foreach (var cycle in canvas?.Cycles.Take(MostNamed) ?? [])
        {
            yield return $"The canvas has a cycle of dependencies: {cycle}. Remove one of its arrows.";
        }
    }
}
