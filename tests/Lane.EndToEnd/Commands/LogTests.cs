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
        Assert.Equal(["time", "actor", "action", "task", "number", "detail", "commit", "changes"], Keys(Repo.Json("log").Items("entries")[0]));
    }

    [RefsFact]
    public void Log_AfterAMerge_HoldsEachClonesChangesOnce()
    {
        var (ana, ben) = Shared("A");
        ben.Lane("comment", "1", "Offline", "--offline");
        ana.Lane("edit", "1", "--priority", "high");
        ben.Lane("sync");

        Assert.Equal(["ana create", "ben comment", "ana edit"], ben.Json("log", "--task", "1").Items("entries").Select(entry => $"{entry.Text("actor")} {entry.Text("action")}"));
    }

    [Fact]
    public void Log_GivesEachValueBeforeAndAfter_AsJsonTextAndCsv()
    {
        Batch(Repo, "{'op': 'create', 'title': '=SUM(A1)', 'labels': ['bug'], 'body': 'one\\ntwo'}", "{'op': 'create', 'title': 'Other'}");
        Repo.Lane("edit", "1", "--title", "Größe, \"groß\"", "--add-label", "ui", "--estimate", "2.5", "--depends-on", "2", "--body", "one\nTWO");
        var other = Repo.Show("2").Text("id");

        Assert.Equal(
            $$"""[{"field":"title","before":"=SUM(A1)","after":"Größe, \"groß\""},{"field":"labels","before":["bug"],"after":["bug","ui"]},{"field":"estimate","before":null,"after":2.5},"""
                + $$"""{"field":"depends_on","before":null,"after":["{{other}}"]},{"field":"body","before":"one\ntwo","after":"one\nTWO"}]""",
            Repo.Json("log", "--label", "ui", "--since", "-1h").Items("entries")[1].GetProperty("changes").GetRawText());
        Assert.Equal(
            ["    title: =SUM(A1) -> Größe, \"groß\"", "    labels: [bug] -> [bug, ui]", "    estimate: (none) -> 2.5", "    depends_on: (none) -> L-2", "    body:", "      - two", "      + TWO"],
            Repo.Lane("log", "-n", "1", "--changes").Lines[1..]);

        var csv = Repo.Lane("log", "-n", "1", "--csv", "--separator", "semicolon");
        Assert.Equal([0xEF, 0xBB, 0xBF], csv.StdoutBytes[..3]);
        Assert.Contains("time;actor;action;task;number;title;field;before;after;detail;commit\r\n", csv.Stdout);
        Assert.Contains(";1;\"Größe, \"\"groß\"\"\";title;'=SUM(A1);", csv.Stdout);
        Assert.Contains(";body;\"one\ntwo\";\"one\nTWO\";", csv.Stdout);
        Fails(Repo, 2, "usage", "log", "--csv");
        Fails(Repo, 1, "bad_date", "log", "--until", "31/12");
    }
}
