using Lane.Cli.Demo;

namespace Lane.Cli.Commands;

internal static class DemoCommand
{
    public static LaneCommand Create() => new("demo", "Watch three workers share a board, in a temporary folder")
    {
        Details = "It makes a remote and three clones, races real processes through a small project, and merges an offline edit. Your own repositories are not touched.",
        Examples = ["lane demo"],
        Run = cli => new DemoStory(cli.Output).Tell(),
    };
}
