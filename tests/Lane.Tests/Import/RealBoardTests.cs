using Lane.Operations;

namespace Lane.Tests.Import;

/// <summary>Other people's boards, which are not in this repository. LANE_SAMPLE_BOARDS names their folder, with their counts in MANIFEST.tsv.</summary>
public class RealBoardTests : ImportTest
{
    private static readonly string Samples = Environment.GetEnvironmentVariable("LANE_SAMPLE_BOARDS");

    [Theory]
    [InlineData("beads/botcrit")]
    [InlineData("bugs-everywhere/emularity")]
    [InlineData("bugs-everywhere/skdb")]
    [InlineData("git-bug/git-bug")]
    [InlineData("ticgit/ticgit-ng")]
    public void Import_HasTheManifestsCounts_AndSurvivesAnExport(string name)
    {
        Assert.SkipWhen(string.IsNullOrEmpty(Samples), "LANE_SAMPLE_BOARDS is not set.");
        var manifest = File.ReadLines(Path.Combine(Samples, "MANIFEST.tsv")).Select(line => line.Split('\t')).Single(row => row[1] == name);
        var folder = Path.Combine(Samples, name);
        if (File.Exists(Path.Combine(folder, "board.fast-export")))
        {
            World.Run(Repo.Path, "git", ["fast-import", "--quiet"], File.ReadAllBytes(Path.Combine(folder, "board.fast-export"))).Ok();
            folder = Repo.Path;
        }

        var report = Import(ReadFolder(folder));

        var tasks = Board.List(new TaskQuery { IncludeClosed = true }).Tasks;
        Assert.Equal((manifest[0], int.Parse(manifest[5])), (report.Format, report.Created));
        Assert.Empty(report.Skipped);
        Assert.Equal(manifest[6].Split(',').Order(), tasks.CountBy(task => task.Status).Select(count => $"{count.Key}={count.Value}").Order());
        Assert.Equal(int.Parse(manifest[7]), tasks.Sum(task => Board.Get(task.Id).Comments.Count));
        Assert.Equal(int.Parse(manifest[8]), tasks.Sum(task => task.DependsOn.Count + (task.Parent is null ? 0 : 1)));
        Assert.Empty(Board.Check());
        Assert.False(Board.Apply(new ImportBoard(ReadFolder(folder))).Changed);

        var copy = Open(World.Init("copy"));
        Import(copy, Read(Export(Board, "json")));
        Assert.Equal(tasks.Select(task => task.Id + task.Number + task.Title), copy.List(new TaskQuery { IncludeClosed = true }).Tasks.Select(task => task.Id + task.Number + task.Title));
    }
}
