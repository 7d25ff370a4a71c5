using System.Security.Cryptography;
using System.Text;

namespace Lane.Tests.Import;

public class RefBoardTests : ImportTest
{
    private TestRepo Old => field ??= World.Init("old");

    [Fact]
    public void TicGit_FieldByField()
    {
        const string One = "1700000000_fix-login_12";
        Commit(
            Old, "refs/remotes/origin/ticgit-ng", [], (".hold", "hold"), ($"{One}/TICKET_ID", One), ($"{One}/TITLE", "Fix login!"), ($"{One}/TICKET_TITLE", "Older"), ($"{One}/STATE_invalid", ""),
            ($"{One}/ASSIGNED_cy@example.com", ""), ($"{One}/TAG_needs_ui", ""), ($"{One}/POINTS", "3"), ($"{One}/COMMENT_1700000000_di@example.com", "It fails"), ($"{One}/COMMENT_1700000060_", "Yes"),
            ($"{One}/ATTACHMENTS/1700000070_d_i@example.com_my_log.txt", "log"), ("1700000100_-no-title-_7/STATE_open", ""), ("notes/x", ""));

        var report = Import(ReadFolder(Old.Path));

        var hash = Old.Git("rev-parse", $"origin/ticgit-ng:{One}/TICKET_ID")[..6];
        Assert.Equal(
            "Fix login! | invalid | [cy@example.com] | [needs_ui] | 3 | di@example.com | 2023-11-14T22:13:20Z | 2023-11-14T22:14:20Z | -",
            Stored($"ticgit:{hash}", "title status assignees labels estimate author created updated fields"));
        Assert.Equal((Category.Cancelled, "It fails"), (Board.Get(One).Task.Category, Board.Get(One).Body));
        Assert.Equal(["di@example.com 2023-11-14T22:13:20Z: It fails", "unknown 2023-11-14T22:14:20Z: Yes"], Comments(One));
        Assert.Equal(["my_log.txt: log"], Attachments(One));
        Assert.Equal("no title | open", Stored("2", "title status"));
        Assert.Equal("ticgit-ng:notes", Assert.Single(report.Skipped).Source);
    }

    [Fact]
    public void GitCase_FieldByField()
    {
        const string Id = "ab12cd34ef56ab12cd34ef56ab12cd34ef56ab12";
        Commit(
            Old, "refs/heads/cases", [], ($"{Id}/description", "Crash on start\n\nEvery time.\n"), ($"{Id}/state", "resolved\n"), ($"{Id}/assigned", "\n"), ($"{Id}/found", "c0ffee\n"),
            ($"{Id}/created", "Tue Mar  4 09:00:00 EST 2008\n"), ($"{Id}/marks/severe", ""), ($"{Id}/fields/version", "1.2\n"), ($"{Id}/fields/priority", "high\n"), ($"{Id}/ids/beef", "good\n"), ($"{Id}/files/core.txt/1234", "dump"),
            ($"{Id}/comments/aa", "Date: Wed, 05 Mar 2008 10:00:00 +0000\nFrom: Cy <cy@example.com>\nAttachment: core.txt\n\nSee this.\n"), ($"{Id}/comments/by-timestamp/1/aa", ""));

        Import(ReadFolder(Old.Path));

        Assert.Equal(
            "Crash on start | resolved | bug | high | - | [severe] | 2008-03-04T14:00:00Z | {version: \"1.2\", found: c0ffee, good_commits: [beef]}",
            Stored("ab12cd34", "title status type priority assignees labels created fields"));
        Assert.Equal("Every time.", Board.Get(Id).Body);
        Assert.Equal(["Cy <cy@example.com> 2008-03-05T10:00:00Z: Attachment: core.txt\n\nSee this."], Comments(Id));
        Assert.Equal(["core.txt: dump"], Attachments(Id));
    }

    [Fact]
    public void GitBug_IsReplayedInTheOrderOfItsClocks()
    {
        static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
        const string Create = """{"type":1,"timestamp":1700000000,"title":"First","message":"Old text","files":null,"metadata":{"origin":"github"}}""";
        const string Comment = """{"type":3,"timestamp":1700000060,"message":"Tpyo"}""";
        var (id, person) = (Hash(Create), new string('e', 64));
        string Pack(int clock, string[] parents, string operations) =>
            Commit(Old, $"refs/bugs/{id}", parents, ("ops", $$"""{"author":{"id":"{{person}}"},"ops":[{{operations}}]}"""), ($"edit-clock-{clock}", ""), ("version-4", ""));
        Commit(Old, $"refs/identities/{person}", [], ("version", """{"name":"","login":"cy"}"""));
        var root = Pack(1, [], $$"""{{Create}},{{Comment}},{"type":5,"timestamp":1700000061,"added":["a","b"]}""");
        var late = Pack(10, [root], """{"type":2,"timestamp":1700000070,"title":"Last","was":"First"},{"type":4,"timestamp":1700000200,"status":2},{"type":99}""");
        var early = Pack(2, [root], $$"""{"type":2,"timestamp":1700000100,"title":"Lost"},{"type":6,"target":"{{Hash(Comment)}}","message":"Typo"},{"type":6,"target":"{{id}}","message":"New text"},{"type":5,"removed":["a"]}""");
        Pack(11, [late, early], "");

        var report = Import(ReadFolder(Old.Path));

        Assert.Equal("Last | closed | [b] | cy | 2023-11-14T22:13:20Z | 2023-11-14T22:16:40Z | {origin: github}", Stored($"git-bug:{id[..7]}", "title status labels author created closed fields"));
        Assert.Equal("New text", Board.Get(id).Body);
        Assert.Equal(["cy 2023-11-14T22:14:20Z: Typo"], Comments(id));
        Assert.Contains("99", Assert.Single(report.Skipped).Reason);
    }

    [Fact]
    public void BranchThatOnlyHasTheName_IsNoBoard()
    {
        Commit(Old, "refs/heads/cases", [], ("src/description", "code"));

        Assert.Equal("nothing_to_import", Assert.Throws<LaneException>(() => ReadFolder(Old.Path)).Code);
    }
}
