using System.Text;
using System.Text.Json.Nodes;

namespace Lane.EndToEnd.Commands;

public class BatchTests : BoardTest
{
    [Fact]
    public void Batch_CreatesLinksAndEdits_InOneCommit()
    {
        Repo.Create("Existing");
        var tip = Repo.BoardVersion;

        var answer = Batch(
            Repo,
            "{'op': 'create', 'key': 'a', 'title': 'Schema', 'status': 'todo', 'labels': ['db'], 'body': '...'}",
            "{'op': 'create', 'title': 'API', 'depends_on': ['@a']}",
            "{'op': 'edit', 'id': '1', 'priority': 'high'}");

        Assert.Equal(["tasks", "total", "sync"], Keys(answer));
        Assert.Equal(3, answer.Number("total"));
        Assert.Equal(["1\tbacklog\thigh\tExisting", "2\ttodo\tmedium\tSchema\t#db", "3\tbacklog\tmedium\tAPI\tblocked"], Repo.Lane("list").Lines);
        Assert.Equal([Repo.Show("2").Text("id")], Repo.Show("3").Texts("depends_on"));
        Assert.Equal(tip, this is IInFiles ? Repo.Json("log").Items("entries").Select(entry => entry.Text("commit")).Distinct().ToList()[^2] : Repo.Git("rev-parse", "refs/lane/board^"));
    }

    [Fact]
    public void Batch_EveryOtherOperation_DoesWhatItsCommandDoes()
    {
        Seed(Repo, "A", "B", "C", "D", "E", "F", "G");

        Batch(
            Repo,
            "[{'op': 'move', 'id': [1], 'status': 'review'}, {'op': 'close', 'id': '2,3', 'reason': 'Why'}, {'op': 'reopen', 'id': 3}, {'op': 'archive', 'id': 4},",
            "{'op': 'delete', 'id': 5}, {'op': 'claim', 'id': '6,7'}, {'op': 'release', 'id': 7}, {'op': 'comment', 'id': 7, 'body': 'Text'}]");

        Assert.Equal(
            ["1\treview\t\t\t0", "2\tdone\tWhy\t\t0", "3\tbacklog\t\t\t0", "4\tarchived\t\t\t0", "6\tbacklog\t\tana\t0", "7\tbacklog\t\t\t1"],
            Repo.Lane("list", "--all", "--fields", "number,status,resolution,claimed_by,comments").Lines);
    }

    [Theory]
    [InlineData(1, "bad_batch", "{'op': 'create', 'title': 'Cut")]
    [InlineData(1, "bad_batch", "'text'")]
    [InlineData(1, "bad_batch", "{'title': 'No op'}")]
    [InlineData(1, "bad_batch", "{'op': 'craete', 'title': 'Typo'}")]
    [InlineData(1, "bad_batch", "{'op': 'create', 'title': 'Typo', 'lables': ['x']}")]
    [InlineData(1, "bad_batch", "{'op': 'create', 'title': 'One', 'title': 'Two'}")]
    [InlineData(1, "bad_batch", "{'op': 'create', 'title': {'a': 1}}")]
    [InlineData(1, "bad_batch", "{'op': 'create', 'title': 'Half \\ud83d'}")]
    [InlineData(1, "bad_batch", "{'op': 'edit', 'id': '@a', 'claimed_by': 'ben'}")]
    [InlineData(1, "bad_batch", "{'op': 'edit', 'id': '@a', 'comments': ['Text']}")]
    [InlineData(1, "bad_batch", "{'op': 'close', 'id': '@a', 'rev': 'unchecked'}")]
    [InlineData(1, "empty_title", "{'op': 'create', 'title': ' '}")]
    [InlineData(1, "bad_date", "{'op': 'create', 'title': 'When', 'due': '03/04/2027'}")]
    [InlineData(1, "unknown_key", "{'op': 'create', 'title': 'Lost', 'depends_on': ['@b']}")]
    [InlineData(1, "repeated_key", "{'op': 'create', 'title': 'Again', 'key': 'a'}")]
    [InlineData(1, "task_not_found", "{'op': 'close', 'id': 99}")]
    [InlineData(3, "stale_rev", "{'op': 'edit', 'id': '@a', 'title': 'Late', 'rev': 'old'}")]
    public void Batch_OneBadLine_AppliesNothingAndNamesTheLine(int exit, string code, string line)
    {
        var error = FailsOn(Lines("{'op': 'create', 'key': 'a', 'title': 'Good'}", "", line), Repo, exit, code, "batch");

        Assert.StartsWith("Line 3: ", error.Text("message"));
    }

    [Fact]
    public void Batch_WhoseLinesFormACycle_IsRefusedByItsKeys()
    {
        var input = Lines("{'op': 'create', 'key': 'a', 'title': 'A'}", "{'op': 'create', 'key': 'b', 'title': 'B', 'depends_on': ['@a']}", "{'op': 'edit', 'id': '@a', 'depends_on': ['@b']}");

        Assert.Contains("@a -> @b -> @a", FailsOn(input, Repo, 3, "cycle", "batch").Text("message"));
    }

    [Fact]
    public void Batch_ATaskAsShowPrintedIt_CanBeFedBack()
    {
        Repo.Create("A", "--labels", "x", "--body", "Text", "--due", "2027-01-01");
        Repo.Lane("claim", "1");
        Repo.Lane("comment", "1", "Kept");
        var task = JsonNode.Parse(Repo.Show("1").ToString());
        (task["op"], task["title"]) = ("edit", "B");

        Repo.Pipe(task.ToJsonString(), "batch").Ok();

        Assert.Equal("B\tx\tText\t2027-01-01\tana\t1\n", Repo.Lane("show", "1", "--fields", "title,labels,body,due,claimed_by,comments").Stdout);
    }

    [Fact]
    public void Batch_AsWindowsSavesIt_IsReadTheSame()
    {
        var text = Lines("{'op': 'create', 'title': 'Größe'}").Replace("\n", "\r\n");

        Repo.Pipe([.. Encoding.UTF8.GetPreamble(), .. Encoding.UTF8.GetBytes(text)], "batch").Ok();
        Repo.Pipe([.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(text)], "batch").Ok();
        Assert.Contains("Windows-1252", Repo.Pipe(Encoding.Latin1.GetBytes(text), "batch").Ok().Stderr);

        Assert.Equal(["Größe", "Größe", "Größe"], Repo.Lane("list", "--fields", "title").Lines);
    }

    [Theory]
    [InlineData("C7E0E4E0F7E0")]
    [InlineData("4772C3B6C39F6520E9")]
    public void Batch_InAnotherCodePageOrWithAStrayByte_IsRefusedRatherThanMisread(string title)
    {
        byte[] input = [.. "\n{\"op\": \"create\", \"title\": \""u8, .. Convert.FromHexString(title), .. "\"}"u8];

        Assert.StartsWith("error: Line 2 of the batch is not UTF-8", Repo.Pipe(input, "batch").Exits(1).Stderr);
        Assert.Empty(Repo.Tasks());
    }

    [Fact]
    public void Batch_AChainOfThousands_IsNumberedInOrderWithOnlyItsHeadReady()
    {
        var count = TestWorld.IsLongRun ? 100_000 : 2_000;

        Batch(Repo, Enumerable.Range(1, count).Select(i => $"{{'op': 'create', 'key': '{i}', 'title': '{i}', 'depends_on': [{(i == 1 ? "" : $"'@{i - 1}'")}]}}"));

        Assert.Equal(Enumerable.Range(1, count).Select(i => $"{i}\t{i}"), Repo.Lane("list", "--fields", "number,title").Lines);
        Assert.Equal("1", Numbers(Repo, "ready"));
    }
}
