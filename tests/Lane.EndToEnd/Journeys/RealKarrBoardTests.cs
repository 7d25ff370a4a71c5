using Lane.EndToEnd.Commands;

namespace Lane.EndToEnd.Journeys;

/// <summary>
/// Other people's boards, which are not in this repository. LANE_SAMPLE_BOARDS names a folder with a
/// <c>karr/NAME/board.fast-export</c> for each, and their counts in MANIFEST.tsv.
/// </summary>
public class RealKarrBoardTests : BoardTest
{
    private static readonly string? Samples = Environment.GetEnvironmentVariable("LANE_SAMPLE_BOARDS");

    [Theory]
    [InlineData("karr/langertha")]
    [InlineData("karr/karr-old")]
    public void Import_HasTheManifestsCounts_AndEveryNumberAndLogEntry(string board)
    {
        var repo = Load(board, World.Init("ana"));
        var manifest = File.ReadLines(Path.Combine(Samples, "MANIFEST.tsv")).Select(line => line.Split('\t')).Single(row => row[1] == board);

        var report = repo.Json("import");

        var tasks = repo.Tasks("--all", "--fields", "number,status,title,body");
        Assert.Equal(int.Parse(manifest[5]), report.Number("created"));
        Assert.Empty(report.Items("skipped"));
        Assert.Equal(manifest[6].Split(',').Order(), tasks.CountBy(task => task.Text("status")).Select(count => $"{count.Key}={count.Value}").Order());
        Assert.Equal(Refs(repo, "refs/karr/tasks/*/data").Select(name => int.Parse(name.Split('/')[3])).Order(), tasks.Select(task => task.Number("number").Value));
        Assert.All(tasks, task => Assert.DoesNotMatch(@"[\x80-\x9f]", task.Text("title") + task.Text("body")));
        Assert.Equal(
            Refs(repo, "refs/karr/log").Sum(name => repo.Git("show", $"{name}:data").Split('\n').Length),
            repo.Json("log").Items("entries").Count(entry => entry.Text("action") != "import"));
        repo.Lane("doctor");
    }

    [Fact]
    public void ImportedBoard_IsPublishedFoundAndWorkedOnInAFreshClone()
    {
        var ana = new Project(Load("karr/langertha", World.Clone("ana")));
        ana.Repo.Lane("import");
        ana.Repo.Lane("sync");
        var ben = new Project(World.Clone("ben"));

        Assert.Equal("79,101,102", Numbers(ben.Repo, "list"));
        var picked = ben.Repo.Lane("pick", "--claim", "bot", "--move", "in-progress", "--quiet").Stdout.Trim();
        Assert.Equal("published", ben.Repo.Json("handoff", picked, "--claim", "bot", "--note", "Done here").Text("sync"));

        ana.Repo.Lane("sync");
        Assert.Equal("79\treview\tbot\n", ana.Repo.Lane("show", picked, "--fields", "number,status,claimed_by").Stdout);
        Assert.All([ana, ben], project => project.AssertLeftAlone());
        Project.AssertSound(World.Remote);
    }

    private static string[] Refs(TestRepo repo, string pattern) => repo.Git("for-each-ref", "--format=%(refname)", pattern).Split('\n', StringSplitOptions.RemoveEmptyEntries);

    private TestRepo Load(string board, TestRepo repo)
    {
        Assert.SkipWhen(string.IsNullOrEmpty(Samples), "LANE_SAMPLE_BOARDS is not set.");
        World.Run(repo.Path, "git", ["fast-import", "--quiet"], File.ReadAllBytes(Path.Combine(Samples, board, "board.fast-export"))).Ok();
        return repo;
    }
}
