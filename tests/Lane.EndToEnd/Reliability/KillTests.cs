using System.Text;
using System.Text.Json;

namespace Lane.EndToEnd.Reliability;

/// <summary>SIGKILL at random moments. The next command starts at once, while the children of a killed lane may still be running.</summary>
public sealed class KillTests : IDisposable
{
    private readonly TestWorld world = new();

    /// <summary>What lane has acknowledged: each task's title, and its number if it was told one.</summary>
    private readonly Dictionary<string, (string Title, int? Number)> created = [];

    public void Dispose()
    {
        Machine.WaitUntilQuiet(world);
        world.Dispose();
    }

    [Fact]
    public void LocalWrite_Killed_LosesNothingAcknowledged()
    {
        var (ana, killer) = (Boards.Local(world), new Killer(0));
        var comments = new List<string>();
        for (var round = 0; killer.HasKillsLeft; round++)
        {
            if (killer.Random.Next(2) == 0)
            {
                Acknowledge(killer.Run(ana, "create", $"victim {round}"));
            }
            else if (killer.Run(ana, "comment", "1", $"comment {round}") is not null)
            {
                comments.Add($"comment {round}");
            }

            Acknowledge(ana.Json("create", $"next {round}"));
        }

        Machine.WaitUntilQuiet(world);
        ana.AssertSound();
        AssertAcknowledgedAreOn(ana);
        Assert.Empty(comments.Except(ana.Show("1").Items("comments").Select(comment => comment.Text("body"))));
    }

    [Fact]
    public void SharedPlainWrite_Killed_LosesNothingAcknowledged()
    {
        var ((ana, ben), killer) = (Boards.Shared(world), new Killer(1));
        for (var round = 0; killer.HasKillsLeft; round++)
        {
            Acknowledge(killer.Run(ana, "create", $"victim {round}"));
            foreach (var clone in killer.Random.Next(2) == 0 ? new[] { ana } : [ana, ben])
            {
                Assert.Equal("published", Acknowledge(clone.Json("create", $"next {created.Count}"))?.Text("sync"));
            }
        }

        AssertConvergeWithAcknowledged(ana, ben);
    }

    [Fact]
    public void GuardedWrite_Killed_NeverGivesATaskTwice()
    {
        var ((ana, ben), killer) = (Boards.Shared(world), new Killer(2));
        var claims = new List<(string Task, string Holder)>();
        for (var round = 0; killer.HasKillsLeft; round++)
        {
            if (round % 20 == 0)
            {
                ben.CreateMany(60, $"round{round}");
            }

            List<JsonElement?> answers = [killer.Run(ana, "pick", "--claim", $"victim-{round}"), ana.Json("pick", "--claim", $"next-{round}")];
            answers.Add(killer.Random.Next(2) == 0 ? ben.Json("pick", "--claim", $"rival-{round}") : null);
            claims.AddRange(answers.OfType<JsonElement>().Select(answer => answer.GetProperty("task")).Select(task => (task.Text("id"), task.Text("claimed_by"))));
        }

        AssertConvergeWithAcknowledged(ana, ben);
        Assert.Distinct(claims.Select(claim => claim.Task));
        Assert.Empty(claims.Except(ben.Tasks().Select(task => (task.Text("id"), task.Text("claimed_by")))));
    }

    [Fact]
    public void Sync_Killed_LosesNothingAcknowledged()
    {
        var ((ana, ben), killer) = (Boards.Shared(world), new Killer(3));
        for (var round = 0; killer.HasKillsLeft; round++)
        {
            Acknowledge(ana.Json("create", $"waiting {round}", "--offline"));
            Acknowledge(ben.Json("create", $"published {round}"));
            killer.Run(ana, "sync");
            Assert.Equal("published", ana.Write("sync"));
        }

        AssertConvergeWithAcknowledged(ana, ben);
    }

    [Fact]
    public void Import_Killed_BringsInAllOrNothing()
    {
        const int Count = 40;
        var (source, killer) = (KarrBoard(Count), new Killer(4));
        for (var round = 0; killer.HasKillsLeft; round++)
        {
            var target = world.Init($"target-{round}");
            var wasAcknowledged = killer.Run(target, "import", source.Path) is not null;

            var again = target.Json("import", source.Path);

            Assert.Contains((again.Number("created"), again.Number("unchanged")), wasAcknowledged ? [(0, Count)] : new (int?, int?)[] { (0, Count), (Count, 0) });
            Machine.WaitUntilQuiet(world);
            Assert.Equal(Enumerable.Range(1, Count).Select(i => $"{i} card {i}"), target.Tasks("--all").Select(task => $"{task.Number("number")} {task.Text("title")}"));
            target.AssertSound();
        }
    }

    [Fact]
    public void IndexUpdate_Killed_NeverGivesAWrongAnswer()
    {
        var (ana, killer) = (Boards.Local(world), new Killer(5));
        var versions = new List<(string Commit, string Answer)>();
        string Answer() => ana.Lane("--json", "list", "--all").Stdout + string.Join(' ', ana.Json("search", "body").Items("tasks").Select(task => task.Text("id")).Order());
        foreach (var word in new[] { "red", "green", "blue" })
        {
            ana.CreateMany(200, word);
            versions.Add((ana.Tip(), Answer()));
        }

        for (var at = versions.Count - 1; killer.HasKillsLeft;)
        {
            at = (at + 1 + killer.Random.Next(2)) % versions.Count;
            ana.Git("update-ref", Boards.Ref, versions[at].Commit);
            if (killer.Random.Next(3) == 0)
            {
                File.Delete(ana.IndexFile());
            }

            killer.Run(ana, "log", "--last", "1");
            Assert.Equal(versions[at].Answer, Answer());
        }

        ana.AssertSound();
    }

    private JsonElement? Acknowledge(JsonElement? answer)
    {
        if (answer?.GetProperty("task") is { } task)
        {
            created.Add(task.Text("id"), (task.Text("title"), task.Number("number")));
        }

        return answer;
    }

    private void AssertConvergeWithAcknowledged(TestRepo ana, TestRepo ben)
    {
        Machine.WaitUntilQuiet(world);
        Boards.AssertConverge(ana, ben);
        world.Remote.Git("fsck", "--full", "--strict", "--no-dangling");
        AssertAcknowledgedAreOn(world.Clone("fresh"));
    }

    private void AssertAcknowledgedAreOn(TestRepo repo)
    {
        var tasks = repo.Tasks("--all").ToDictionary(task => task.Text("id"));
        Assert.Distinct(tasks.Values.Select(task => task.Text("title")));
        foreach (var (id, (title, number)) in created)
        {
            var task = Assert.Contains(id, tasks);
            Assert.Equal((title, number ?? task.Number("number")), (task.Text("title"), task.Number("number")));
        }
    }

    private TestRepo KarrBoard(int count)
    {
        static string Ref(string name, string text) =>
            $"commit refs/karr/{name}\ncommitter K <k@example.com> 1700000000 +0000\ndata 4\nkarr\nM 100644 inline data\ndata {text.Length}\n{text}\n";
        var tasks = Enumerable.Range(1, count).Select(i =>
            Ref($"tasks/{i}/data", $"---\nid: {i}\ntitle: card {i}\nstatus: todo\npriority: medium\ncreated: 2026-01-01T00:00:00Z\n---\n\nThe body of card {i}.\n"));
        var source = world.Init("karr");
        source.GitWithInput(Encoding.UTF8.GetBytes(Ref("config", "version: 1\nboard:\n  name: Cards\n") + string.Concat(tasks)), "fast-import", "--quiet");
        return source;
    }
}
