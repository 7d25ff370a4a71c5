namespace Lane.EndToEnd.Commands;

public class HelperRefTests : BoardTest
{
    [Fact]
    public void SetRefs_Words_ComeBackJoined()
    {
        var answer = Repo.Json("set-refs", "superpowers/spec/1234.md", "draft", "ready");

        Assert.Equal(("refs/superpowers/spec/1234.md", "local"), (answer.Text("ref"), answer.Text("sync")));
        Assert.Equal("draft ready", Repo.Lane("get-refs", "refs/superpowers/spec/1234.md").Stdout);
        Assert.Equal("draft ready", Repo.Json("get-refs", "superpowers/spec/1234.md").Text("content"));
    }

    [Fact]
    public void SetRefs_Input_ReachesAnotherCloneByteForByte_AndTheLastWriteWins()
    {
        var (ana, ben) = Shared();
        byte[] payload = [.. Enumerable.Range(0, 256).Select(value => (byte)value), .. "\r\n\n"u8];

        ana.Pipe(payload, "set-refs", "plans/blob").Ok();
        Assert.Equal(payload, ben.Lane("get-refs", "plans/blob").StdoutBytes);
        Assert.Equal(payload, ben.Json("get-refs", "plans/blob").GetProperty("content").GetBytesFromBase64());

        ben.Lane("set-refs", "plans/blob", "newer");
        Assert.Equal("newer", ana.Lane("get-refs", "plans/blob").Stdout);
    }

    [Fact]
    public void SetRefs_EachProtectedNamespace_IsRefused()
    {
        Repo.Git("commit", "--quiet", "--allow-empty", "--message", "Start");
        var before = Repo.Git("for-each-ref");
        string[] spaces = ["heads/main", "heads/new", "tags/v1", "remotes/origin/main", "notes/commits", "stash", $"replace/{Repo.Git("rev-parse", "HEAD")}", "lane/board", "lane/other"];

        Assert.All([.. spaces, .. spaces.Select(name => "refs/" + name), "HEAD", "main", "Heads/x"], name => Fails(Repo, 3, "protected_ref", "set-refs", name, "text"));
        Assert.All(["a..b", "a b", "plans/../heads/main", "x.lock", ""], name => Fails(Repo, 1, "bad_ref", "set-refs", name, "text"));
        Assert.Equal(before, Repo.Git("for-each-ref"));
    }

    [Fact]
    public void GetRefs_NothingStored_SaysHowToStoreSomething() => Assert.Contains("lane set-refs plans/a", Fails(Repo, 1, "ref_not_found", "get-refs", "plans/a").Text("hint"));
}
