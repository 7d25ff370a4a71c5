namespace Lane.EndToEnd.Commands;

public class LogTests : BoardTest
{
    [Fact]
    public void Log_TellsWhoDidWhatOldestFirst_ByTaskAgentOrCount()
    {
        Seed(Repo, "A", "B");
        Repo.Lane("pick", "--claim", "bot", "--move", "in-progress");
        Repo.Lane("edit", "2", "--priority", "high");
        Repo.Lane("delete", "2", "--yes");
        string[] Log(params string[] options) => [.. Repo.Lane(["log", .. options]).Lines.Select(line => string.Join(' ', line.Split('\t')[1..]))];

        string[] all = ["ana init - ana", "ana create L-1 A", "ana create L-2 B", "bot pick L-1 backlog -> in-progress; claimed", "ana edit L-2 priority medium -> high", "ana delete L-2 B"];
        Assert.Equal(all, Log());
        Assert.Equal([all[2], all[4], all[5]], Log("--task", "2"));
        Assert.Equal([all[3]], Log("--agent", "BOT"));
        Assert.Equal(all[^2..], Log("--last", "2"));
        Assert.Equal([all[1]], Log("--task", "1", "--agent", "ana", "--last", "1"));
        Assert.Equal(["time", "actor", "action", "task", "number", "detail", "commit"], Keys(Repo.Json("log").Items("entries")[0]));
    }

    [Fact]
    public void Log_AfterAMerge_HoldsEachClonesChangesOnce()
    {
        var (ana, ben) = Shared("A");
        ben.Lane("comment", "1", "Offline", "--offline");
        ana.Lane("edit", "1", "--priority", "high");
        ben.Lane("sync");

        Assert.Equal(["ana create", "ben comment", "ana edit"], ben.Json("log", "--task", "1").Items("entries").Select(entry => $"{entry.Text("actor")} {entry.Text("action")}"));
    }
}
