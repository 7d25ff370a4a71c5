using Lane.Interop.Import;

namespace Lane.Tests.Import.Folders;

/// <summary>Imports real boards, from the folder that LANE_SAMPLE_BOARDS names, and compares them with the counts in its MANIFEST.tsv.</summary>
public class SampleBoardTests : SourceTest
{
    private static readonly string Samples = Environment.GetEnvironmentVariable("LANE_SAMPLE_BOARDS");

    /// <summary>Where the right count is not the manifest's.</summary>
    private static readonly Dictionary<string, (string Statuses, int? Links)> Differences = new()
    {
        // What Backlog.md has put in its archive must not be offered as work: one task here, and two drafts in the next.
        ["backlog-md/panic-tda"] = ("Done=71,To Do=6,In Progress=1,Archived=1", null),
        ["backlog-md/rent-loop"] = ("Done=44,Draft=20,To Do=11,In Progress=8,Archived=2", null),

        // The manifest leaves out one ticket's dependency on a workstream.
        ["dot-skills/dot-skills"] = (null, 20),

        // An issue with no status is open, and one of those is marked closed in another way.
        ["fit/fit"] = ("closed=49,open=16", null),
        ["pmit/bug"] = ("open=11", null),
        ["mini-task/mini-task"] = ("backlog=8,cool=1,done=1", null),

        // The manifest counts a related link on both of its issues.
        ["git-issue/git-issue"] = (null, 8),

        // The manifest names the colours.
        ["kanvas/office-planning"] = ("done=41,proposed=19", null),
        ["kanvas/tool-example"] = ("done=6,blocked=5,todo=3,proposed=1", null),

        // The manifest leaves out the 100 purged issues, which are in the log alone.
        ["work/work"] = ("done=130,cancelled=7", null),
    };

    public static TheoryData<string> Boards => [.. Samples is null ? ["none"] : Manifest().Select(row => row[1])];

    [Theory]
    [MemberData(nameof(Boards))]
    public void Import_RealBoard_MatchesTheManifestAndThenChangesNothing(string folder)
    {
        Assert.SkipWhen(Samples is null, "LANE_SAMPLE_BOARDS is not set.");
        var (row, difference) = (Manifest().Single(row => row[1] == folder), Differences.GetValueOrDefault(folder));
        using var board = NewBoard();

        var first = Import(board, Path.Combine(Samples, folder));
        var second = Import(board, Path.Combine(Samples, folder));

        // The manifest counts neither milestones nor workstreams.
        var all = board.List(new TaskQuery { IncludeClosed = true }).Tasks;
        var tasks = all.Where(task => task.Type is not ("milestone" or "workstream")).Select(task => board.Get(task.Id)).ToList();
        var links = row[0] == "git-issue" ? tasks.Sum(task => task.Task.Links.Count) : tasks.Sum(task => task.Task.DependsOn.Count);
        Assert.Equal(row[0], first.Format);
        Assert.Equal(int.Parse(row[5]) + (folder == "work/work" ? 100 : 0), tasks.Count);
        Assert.Equal((difference.Statuses ?? row[6].Replace("(deleted)", "Deleted")).Split(',').Order(), tasks.CountBy(task => task.Task.Status).Select(status => $"{status.Key}={status.Value}").Order());
        Assert.Equal((int.Parse(row[7]), difference.Links ?? int.Parse(row[8])), (tasks.Sum(task => task.Comments.Count), links));
        Assert.Equal((0, 0, all.Count), (second.Created, second.Updated, second.Unchanged));
    }

    private static IEnumerable<string[]> Manifest() =>
        File.ReadLines(Path.Combine(Samples, "MANIFEST.tsv")).Select(line => line.Split('\t')).Where(row => row[1] != "-" && FolderReaders.All.Any(reader => reader.Format == row[0]));
}
