using System.Text;
using System.Text.Json;
using Lane.EndToEnd.Commands;

namespace Lane.EndToEnd.Import;

/// <summary>What older versions of karr, and hand edits, left in boards.</summary>
public class KarrOddityTests : BoardTest
{
    private readonly KarrBoard karr = new();

    private TestRepo Target => field ??= World.Init("target");

    [Theory]
    [InlineData("blocked: waiting for Ben", "waiting for Ben")]
    [InlineData("blocked: true", "blocked in karr")]
    [InlineData("blocked: 1", "blocked in karr")]
    [InlineData("blocked: false\nblock_reason: once", null)]
    [InlineData("blocked: ''", null)]
    public void Blocked_InEachOfItsSpellings_IsUnderstood(string fields, string? reason)
    {
        Import(karr.Task(1, fields));

        Assert.Equal(reason, Target.Show("1").Text("blocked"));
    }

    [Fact]
    public void BareDates_NeverEndATaskBeforeItBegan()
    {
        Import(karr.Task(1, "status: done\nstarted: 2026-03-01\ncompleted: 2026-03-02"));

        Assert.Equal("2026-03-01T10:00:00Z\t2026-03-02T00:00:00Z\n", Target.Lane("show", "1", "--fields", "started,closed").Stdout);
    }

    [Fact]
    public void Claims_HoldOnlyWhileFreshAndOpen()
    {
        var fresh = $"claimed_by: fox\nclaimed_at: {DateTime.UtcNow:s}Z";

        Import(karr.Task(1, $"status: done\n{fresh}").Task(2, $"status: in-progress\n{fresh}").Task(3, "status: in-progress\nclaimed_by: fox\nclaimed_at: 2020-01-01T00:00:00Z"));

        Assert.Equal([null, "fox", null], Target.Tasks("--all").Select(task => task.Text("claimed_by")));
        Assert.Equal("3", Numbers(Target, "ready"));
    }

    [Fact]
    public void DoublyEncodedText_IsMended_AndSoundTextBesideItIsKept()
    {
        static string Twice(string text) => Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(text));

        Import(karr.Task(1, $"title: {Twice("Größe — 大")}\ntags:\n- {Twice("tür")}", $"{Twice("Für")}\nAdded later — schön"));

        var task = Target.Show("1");
        Assert.Equal(("Größe — 大", "tür", "Für\nAdded later — schön"), (task.Text("title"), task.Texts("labels")[0], task.Text("body")));
    }

    [Fact]
    public void RepairedBoard_HasOnlyWhatItsRepairMissedMended()
    {
        Import(karr.With("meta/encoding", "2\n").Task(1, "title: \"One â\\x80\\x94 two\"", "The page shows Ã¼ for ü."));

        Assert.Equal("One — two\tThe page shows Ã¼ for ü.\n", Target.Lane("show", "1", "--fields", "title,body").Stdout);
    }

    [Fact]
    public void OwnSettings_BecomeTheBoards_AndTheRestIsReported()
    {
        karr.With("config", "statuses:\n- inbox\n- name: doing\n  require_claim: true\n- shipped\nclaim_timeout: 30m\nwip_limits:\n  doing: 2\ntheme: dark\n");

        var report = Import(karr.Task(1, "status: shipped").Task(2, "status: parked\npriority: normal"));

        Assert.Collection(report.Texts("warnings"), first => Assert.Contains("'theme'", first), second => Assert.Contains("'parked'", second));
        Assert.Equal("2\n", Target.Lane("config", "get", "workflow.doing.limit").Stdout);
        Assert.Equal("30m\n", Target.Lane("config", "get", "claim_timeout").Stdout);
        Assert.Equal(["shipped\tmedium", "parked\tnormal"], Target.Lane("list", "--all", "--fields", "status,priority").Lines);
        Assert.Equal("2", Numbers(Target, "list"));
        Assert.Equal("low,normal,medium,high,critical\n", Target.Lane("config", "get", "priorities").Stdout);
    }

    [Fact]
    public void BrokenParts_AreEachReported_AndStopNothingElse()
    {
        karr.Task(1, "title: [unclosed").Task(2, "title: ''").Task(3, "depends_on:\n- 2\n- 3\n- 4\ndue: someday").Task(4, "").With("log/user/x", "not json\n").With("plugin/x", "?");

        var report = Import(karr);

        Assert.Equal(
            ["log/user/x:1", "plugin/x", "tasks/1/data", "tasks/2/data", "tasks/3/data", "tasks/3/data"],
            report.Items("skipped").Select(item => item.Text("source")["refs/karr/".Length..]).Order());
        Assert.Equal("3,4", Numbers(Target, "list"));
        Assert.Equal([Target.Show("4").Text("id")], Target.Show("3").Texts("depends_on"));
        Assert.Contains("karr_due: someday", Target.Lane("backup").Stdout);
        Target.Lane("doctor");
    }

    [Fact]
    public void DependencyCycle_IsKeptAndReported()
    {
        var report = Import(karr.Task(1, "depends_on: [2]").Task(2, "depends_on: [1]"));

        Assert.Contains("1 -> 2 -> 1", Assert.Single(report.Texts("warnings")));
        Assert.Equal(("1,2", ""), (Numbers(Target, "list"), Numbers(Target, "ready")));
    }

    private JsonElement Import(KarrBoard board) => board.WriteTo(Target).Json("import");
}
