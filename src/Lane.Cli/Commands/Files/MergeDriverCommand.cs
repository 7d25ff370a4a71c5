using Lane.Files;

namespace Lane.Cli.Commands;

internal static class MergeDriverCommand
{
    public static LaneCommand Create()
    {
        Argument<string>[] files =
        [
            Define.Required("BASE", "The file where the branches parted"), Define.Required("OURS", "This branch's file, which gets the result"),
            Define.Required("THEIRS", "The other branch's file"), Define.Required("PATH", "The file's own path"),
        ];
        return new("merge-driver", "Merge one of a board's files by field; git calls this", [.. files])
        {
            Details = "It exits with 1 and leaves conflict markers where it can't, and 'lane doctor --fix' then does the rest.",
            Examples = ["lane merge-driver base.md ours.md theirs.md .lane/tasks/plan.md"],
            Run = cli =>
            {
                var paths = Array.ConvertAll(files, file => Path.Combine(cli.Directory, cli.Line.Required(file)));
                var isMerged = MergeDriver.Run(paths[0], paths[1], paths[2], paths[3]);
                cli.ExitCode = isMerged ? 0 : 1;
                if (cli.Output.IsJson)
                {
                    cli.Output.Json(("merged", isMerged));
                }

                if (!isMerged)
                {
                    cli.Output.Notice($"{cli.Line.Required(files[3])} needs a further step. Run: lane doctor --fix");
                }
            },
        };
    }
}
