using Lane.Interop.Import;

namespace Lane.Tests.Import;

public class FileBoardTests : ImportTest
{
    private const string Beads = """
        {"id":"bd-a1","title":"Epic","status":"open","priority":0,"issue_type":"epic","created_at":"2026-01-01T10:00:00.123456789+01:00","source_repo":".","compaction_level":0}
        {"id":"bd-b2","title":"Stale","status":"open","updated_at":"2026-01-02T00:00:00Z","comments":[{"id":1,"author":"di","text":"Early","created_at":"2026-01-02T00:00:00Z"}]}
        <<<<<<< HEAD
        {"id":"bd-b2","title":"Cut \ud83d","description":"Why","design":"How","acceptance_criteria":"- [ ] Works","status":"closed","priority":3,"issue_type":"bug","assignee":"cy","owner":"ed","created_by":"di","labels":["db"],"estimated_minutes":90,"close_reason":"Shipped","created_at":"2026-01-02T00:00:00Z","updated_at":"2026-01-04T00:00:00Z","closed_at":"2026-01-03T00:00:00Z","comments":[{"id":1,"author":"cy","text":"Late","created_at":"2026-01-03T00:00:00Z"}],"dependencies":[{"depends_on_id":"bd-a1","type":"parent-child"},{"depends_on_id":"bd-c3","type":"blocks"},{"depends_on_id":"bd-a1","type":"supersedes"},{"depends_on_id":"bd-d4","type":"blocks"}]}
        {"id":"bd-c3","title":"By hand","body":"Text","status":"hooked","createdAt":"2026-01-05","blockedBy":["bd-a1"]}
        {"id":"bd-d4","title":"Gone","status":"tombstone"}
        {"id":"bd-e5","title":"Half a li
        """;

    [Fact]
    public void Beads_FieldByField()
    {
        var report = Import(ReadFolder(Folder("old", (".beads/issues.jsonl", Beads), (".beads/beads.left.jsonl", Beads))));

        Assert.Equal("Epic | open | critical | epic | 2026-01-01T09:00:00.123Z | -", Stored("bd-a1", "title status priority type created fields"));
        Assert.Equal(
            "Cut \ufffd | closed | low | bug | [cy] | di | [db] | 1.5 | Shipped | 2026-01-03T00:00:00Z | <Epic> | [<By hand>] | {supersedes: [<Epic>]} | {owner: ed}",
            Stored("bd-b2", "title status priority type assignees author labels estimate resolution closed parent depends_on links fields"));
        Assert.Equal("Why\n\n## Design\n\nHow\n\n## Acceptance criteria\n\n- [ ] Works", Board.Get("bd-b2").Body);
        Assert.Equal(["di 2026-01-02T00:00:00Z: Early", "cy 2026-01-03T00:00:00Z: Late"], Comments("bd-b2"));
        Assert.Equal(("2026-01-05T00:00:00Z | [<Epic>]", "Text", Category.Active), (Stored("bd-c3", "created depends_on"), Board.Get("bd-c3").Body, Board.Get("bd-c3").Task.Category));
        Assert.Equal(["2", "3", "4", "6", "7"], report.Skipped.Select(item => item.Source[".beads/issues.jsonl:".Length..]).Order());
        Assert.Equal(3, Import(Read(Beads)).Unchanged);
    }

    [Fact]
    public void Beads_KeptAsTables_AreJoined()
    {
        var report = Import(ReadFolder(Folder(
            "old",
            (".beads/backup/issues.jsonl", "{\"id\":\"x-4\",\"title\":\"A\",\"is_template\":0}\n{\"id\":\"x-9\",\"title\":\"B\"}"), (".beads/backup/labels.jsonl", """{"issue_id":"x-9","label":"ui"} {"issue_id":"x-1","label":"lost"}"""),
            (".beads/backup/dependencies.jsonl", """{"issue_id":"x-9","depends_on_id":"x-4","type":"blocks"}"""),
            (".beads/backup/comments.jsonl", """{"issue_id":"x-9","author":"cy","text":"Hi","created_at":"2026-01-01T00:00:00Z"}""")) + "/.beads"));

        Assert.Equal("B | [ui] | [<A>]", Stored("9", "title labels depends_on"));
        Assert.Equal(["cy 2026-01-01T00:00:00Z: Hi"], Comments("9"));
        Assert.Equal("its issue x-1 doesn't exist", Assert.Single(report.Skipped).Reason);
    }

    [Fact]
    public void Beads_OnlyInItsDatabase_SaysHowToGetThemOut() =>
        Assert.Contains("bd export", Assert.Throws<LaneException>(() => ReadFolder(Folder("old", (".beads/config.yaml", "")))).Hint);

    [Fact]
    public void RepositoryThatGitRefuses_StillGivesItsFiles()
    {
        var old = World.Init("old");
        File.WriteAllText(Path.Combine(old.Path, ".git", "config"), "[broken");
        Assert.Equal("git_failed", Assert.Throws<LaneException>(() => ReadFolder(old.Path)).Code);

        Assert.Equal(3, ReadFolder(Folder("old", (".beads/issues.jsonl", Beads))).Tasks.Count);
    }

    [Fact]
    public void BugsEverywhere_InEachLayout_FieldByField()
    {
        var folder = Folder(
            "old",
            ("secret", "Outside the board"), (".be/version", "Bugs Everywhere Directory v1.4\n"), (".be/d1/settings", "inactive_status:\n- [parked, Put away]\n"),
            (".be/d1/bugs/b1/values", """{"summary": "Json", "status": "fixed", "severity": "serious", "creator": "cy", "reporter": "Di <di@example.com>", "assigned": "ed", "time": "Thu, 01 Jan 2026 10:00:00 +0100", "extra_strings": ["BLOCKS:b2", "BLOCKS:b3", "TAG:ui", "SUBSCRIBE:x"]}"""),
            (".be/d1/bugs/b1/comments/c1/values", "Author: cy\n\n\nDate: Fri, 02 Jan 2026 00:00:00 +0000\nAlt-id: <m@example.com>\n"), (".be/d1/bugs/b1/comments/c1/body", "Asked\n"),
            (".be/d1/bugs/b1/comments/c2/values", "From=di\nDate=Sat, 03 Jan 2026 00:00:00 +0000\nContent-type=image/png\nIn-reply-to=<m@example.com>\n"), (".be/d1/bugs/b1/comments/c2/body", "PNG"),
            (".be/d1/bugs/b2/values", "\n\nsummary: 'Yaml: long\n  title'\n\n\nstatus: parked\n"), (".be/d1/bugs/b3/values", "\nsummary=Oldest: a=b\n\nseverity=target\n"), (".be/d1/bugs/b4/x", ""));
        File.CreateSymbolicLink(Path.Combine(folder, ".be/d1/bugs/b4/values"), Path.Combine(folder, "secret"));

        var report = Import(ReadFolder(folder));

        Assert.Equal(
            "Json | fixed | serious | Di <di@example.com> | [ed] | [ui] | 2026-01-01T09:00:00Z | <Oldest: a=b> | {creator: cy, subscribe: [x]}",
            Stored("b1", "title status priority author assignees labels created milestone fields"));
        Assert.Equal(["cy 2026-01-02T00:00:00Z: Asked", "di 2026-01-03T00:00:00Z re Asked: Attached: c2.png"], Comments("b1"));
        Assert.Equal(["c2.png: PNG"], Attachments("b1"));
        Assert.Equal(("Yaml: long title | [<Json>]", Category.Done), (Stored("b2", "title depends_on"), Board.Get("b2").Task.Category));
        Assert.Equal("milestone | open", Stored("b3", "type status"));
        Assert.Contains((".be/d1/bugs/b4/values", "it is a link that leads outside the board's folder"), report.Skipped);
    }

    [Fact]
    public void BugsEverywhereXml_FieldByField()
    {
        Import(Read("""
            <?xml version="1.0" encoding="UTF-8" ?>
            <be-xml><version><tag>1.1</tag></version><bugdir><uuid>d</uuid>
              <bug><uuid>b1</uuid><short-name>d/b</short-name><severity>fatal</severity><status>test</status><assigned/><created>Thu, 01 Jan 2026 00:00:00 +0000</created>
                <summary>A &amp; B</summary><extra-string>TAG:ui</extra-string><extra-string>DUE:Sun, 01 Feb 2026 00:00:00 +0000</extra-string>
                <comment><uuid>c1</uuid><author>cy</author><date>Fri, 02 Jan 2026 00:00:00 +0000</date><content-type>text/plain</content-type><body><![CDATA[<b>]]></body></comment>
                <comment><uuid>c2</uuid><in-reply-to>c1</in-reply-to><author>di</author><date>Sat, 03 Jan 2026 00:00:00 +0000</date><content-type>image/gif</content-type><body>R0lG
            </body></comment>
              </bug></bugdir></be-xml>
            """));

        Assert.Equal("A & B | test | fatal | - | [ui] | 2026-02-01 | 2026-01-01T00:00:00Z | -", Stored("b1", "title status priority assignees labels due created fields"));
        Assert.Equal(["cy 2026-01-02T00:00:00Z: <b>", "di 2026-01-03T00:00:00Z re <b>: Attached: c2.gif"], Comments("b1"));
        Assert.Equal(["c2.gif: GIF"], Attachments("b1"));
    }

    [Fact]
    public void Xml_WithAnEntity_IsRefused()
    {
        var secret = Folder("outside", ("secret", "text")) + "/secret";

        var error = Assert.Throws<LaneException>(() => Read($"<!DOCTYPE be-xml [<!ENTITY x SYSTEM \"{secret}\">]><be-xml><bug><summary>&x;</summary></bug></be-xml>"));

        Assert.Equal(("bad_xml", true), (error.Code, error.Message.Contains("DOCTYPE")));
    }

    [Fact]
    public void GitHub_FieldByField()
    {
        Import(Read("""
            [{"number": 12, "id": "I_x", "title": "Crash", "body": "a\r\nb", "state": "CLOSED", "stateReason": "NOT_PLANNED", "closed": true, "isPinned": false, "url": "https://example.com/12",
              "author": {"login": "cy", "name": "Cy"}, "assignees": [{"login": "di"}], "labels": [{"name": "bug", "color": "d73a4a", "description": "Broken"}], "reactionGroups": [],
              "milestone": {"number": 1, "title": "v1", "dueOn": "2027-01-01T00:00:00Z"}, "createdAt": "2026-01-01T00:00:00Z", "updatedAt": "2026-01-03T00:00:00Z", "closedAt": "2026-01-02T00:00:00Z",
              "comments": [{"id": "IC_1", "author": {"login": "di"}, "body": "No", "createdAt": "2026-01-02T00:00:00Z"}], "blockedBy": {"nodes": [{"number": 3}]}}]
            [{"number": 3, "title": "Rest", "state": "open", "user": {"login": "ed"}, "comments": 0, "milestone": null, "closedAt": "0001-01-01T00:00:00Z"}]
            """));

        Assert.Equal(
            "Crash | cancelled | not planned | cy | [di] | [bug] | <v1> | [<Rest>] | 2026-01-01T00:00:00Z | 2026-01-02T00:00:00Z | {url: \"https://example.com/12\"}",
            Stored("12", "title status resolution author assignees labels milestone depends_on created closed fields"));
        Assert.Equal(["di 2026-01-02T00:00:00Z: No"], Comments("github:12"));
        Assert.Equal(("a\nb", "open | ed | -", "v1 | milestone | 2027-01-01"), (Board.Get("12").Body, Stored("3", "status author closed"), Stored("13", "title type due")));
        Assert.Equal("#d73a4a", Assert.Single(Board.GetConfig().Labels).Color);
    }

    [Fact]
    public void Json_AsCopiedOrRewrittenByOtherPrograms_IsStillRead()
    {
        var board = Read("# Exported today\n```json\n[{\"number\": 3.0, \"title\": \"A\", \"state\": \" Open \"},]\n```\n");

        Assert.Equal(("github", 3, "open", 0), (board.Format, Assert.Single(board.Tasks).Number, board.Tasks[0].Status, board.Skipped.Count));
    }

    [Fact]
    public void AnyListOfObjectsWithTitles_IsReadAsASheet()
    {
        Import(Read("""{"issues": [{"key": "A-5", "summary": "One", "tags": ["a", "b"], "assignee": {"name": "cy"}, "size": 3, "comments": ["Hi"]}]}"""));

        Assert.Equal("5 | One | [a, b] | [cy] | {size: \"3\"}", Stored("A-5", "number title labels assignees fields"));
        Assert.Equal("Hi", Assert.Single(Board.Get("5").Comments).Body);
    }

    [Theory]
    [InlineData("[{\"title\": \"A\"},\n{\"title\": \"B", "bad_json", "line 2")]
    [InlineData("{\"tasks\": [{\"title\": \"A\"},", "bad_json", "ends before")]
    [InlineData("{\"op\": \"create\", \"title\": \"A\"}", "nothing_to_import", "batch")]
    [InlineData("{\"board\": {\"format\": 2}, \"tasks\": []}", "newer_format", "format 2")]
    [InlineData("<be-xml><bug><summary>A</bug>", "bad_xml", "Line 1")]
    [InlineData("PK\u0003\u0004", "nothing_to_import", "workbook")]
    [InlineData("", "nothing_to_import", "No board")]
    public void BrokenFile_IsRefusedWithTheCause(string text, string code, string cause)
    {
        var error = Assert.Throws<LaneException>(() => Read(text));

        Assert.Equal(code, error.Code);
        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public void TwoBoardsInOneRepository_AreNamed_AndOneCanBeChosen()
    {
        Repo.Git("status");
        Folder("target", (".beads/issues.jsonl", Beads), (".be/bugs/b/values", "summary: A\n"));

        var error = Assert.Throws<LaneException>(() => ReadFolder(Repo.Path));

        Assert.Contains("beads (3 tasks), bugs-everywhere (1 task)", error.Message);
        Assert.Contains("beads (3 tasks), bugs-everywhere (1 task)", Importer.Suggestion(Path.Combine(Repo.Path, ".be")));
        Assert.Single(new Importer(new()) { Format = "be" }.ReadFolder(Repo.Path, mayFetch: false).Tasks);
        Assert.Equal(3, ReadFolder(Path.Combine(Repo.Path, ".beads")).Tasks.Count);
        Assert.Null(Importer.Suggestion(World.Init("plain").Path));
    }
}
