using System.Text;

namespace Lane.Tests.Import;

public class CsvTests : ImportTest
{
    [Theory]
    [InlineData("utf-8", "id,title,labels,due,estimate\n7,\"Größe, \"\"x\"\"\",\"a,b\",2027-03-04,1.5\n")]
    [InlineData("utf-16", "\ufeffid\ttitle\tlabels\tdue\testimate\r\n7\t\"Größe, \"\"x\"\"\"\ta, b\t4 Mar 2027\t1h30m")]
    [InlineData("latin1", "sep=;\r\nID;TITLE;Tags;Due Date;Estimate\r\n7,0;Größe, \"x\";\"a;b\";04.03.2027;1,5\r\n;;;;\r\n")]
    [InlineData("utf-8", "\ufeffTasks,,\rExported today\r\r Id , Summary ,Label,Label,Deadline,Points,\r\r#7, \"Größe, \"\"x\"\"\" ,a,b,46450,1.50,,\r")]
    [InlineData("utf-8", "id|title|labels|due|estimate\n7|Größe, \"x\"|a,b|2027/3/4|1.5\nid|title|labels|due|estimate\n")]
    public void Sheet_HoweverItWasSaved_GivesTheSameTask(string encoding, string text)
    {
        var board = Read(Encoding.GetEncoding(encoding).GetBytes(text));

        var task = Assert.Single(board.Tasks);
        Assert.Equal((7, "Größe, \"x\"", "a|b", new DateOnly(2027, 3, 4), 1.5m, 0), (task.Number, task.Title, string.Join('|', task.Labels), task.Due, task.Estimate, task.Extra.Count));
        Assert.Empty(board.Skipped);
    }

    [Fact]
    public void Jira_FieldByField()
    {
        var report = Import(Read("""
            Summary,Issue key,Issue id,Issue Type,Status,Status Category,Priority,Resolution,Assignee,Reporter,Created,Resolved,Labels,Labels,Description,Original estimate,Parent,Inward issue link (Blocks),Outward issue link (Duplicate),Custom field (Team),Comment,Comment
            Epic,APP-1,1001,Epic,Doing It,In Progress,Highest,,,di,04/Mar/26 9:05 PM,,,,,,,,,,,
            Login,APP-3,1003,Bug,Won't Do,Done,Low,Won't Do,"Lee, Cy",di,05/Mar/26 12:00 AM,06/Mar/26 1:00 PM,ui,auth,"One
            Two",5400,1001,APP-4,APP-1,Web,05/Mar/26 1:00 AM;di;Yes; really,05/Mar/26 2:00 AM;cy;No
            Schema,APP-4,1004,Task,Live,Done,Medium,,,di,05/Mar/26 12:00 AM,,,,,,,,,,,
            """));

        Assert.Equal(
            "Login | bug | Won't Do | low | Won't Do | [\"Lee, Cy\"] | di | 2026-03-05T00:00:00Z | 2026-03-06T13:00:00Z | [ui, auth] | 1.5 | <Epic> | [<Schema>] | {duplicates: [<Epic>]} | {team: Web}",
            Stored("3", "title type status priority resolution assignees author created closed labels estimate parent depends_on links fields"));
        Assert.Equal(["di 2026-03-05T01:00:00Z: Yes; really", "cy 2026-03-05T02:00:00Z: No"], Comments("jira:APP-3"));
        Assert.Equal([Category.Active, Category.Cancelled, Category.Done], Board.List(new TaskQuery { IncludeClosed = true }).Tasks.Select(task => task.Category));
        Assert.Equal(("One\nTwo", "highest", 0), (Board.Get("APP-3").Body, Stored("1", "priority"), report.Skipped.Count + report.Warnings.Count));
    }

    [Fact]
    public void Linear_FieldByField()
    {
        Import(Read("""
            ID,Team,Title,Description,Status,Estimate,Priority,Creator,Assignee,Labels,Cycle Name,Created,Started,Completed,Canceled,Due Date,Parent issue,Project Milestone,Blocked by
            ENG-1,Web,One,'- a list,Canceled,3,Urgent,di,cy,"a, b",C1,Wed Mar 04 2026 09:00:00 GMT+0100 (Central European Time),2026-03-05T00:00:00.000Z,,2026-03-06T00:00:00.000Z,2026-04-01,ENG-2,Beta,ENG-2
            ENG-2,Web,Two,,Todo,,No priority
            """));

        Assert.Equal(
            "Canceled | 3 | urgent | di | [cy] | [a, b] | 2026-03-04T08:00:00Z | 2026-03-05T00:00:00Z | 2026-03-06T00:00:00Z | 2026-04-01 | <Two> | <Beta> | [<Two>] | {team: Web, cycle_name: C1}",
            Stored("linear:ENG-1", "status estimate priority author assignees labels created started closed due parent milestone depends_on fields"));
        Assert.Equal(("- a list", "-"), (Board.Get("1").Body, Stored("2", "priority")));
    }

    [Fact]
    public void GitLab_FieldByField()
    {
        Import(Read("""
            Title,Description,Issue ID,URL,State,Author,Author Username,Assignee,Due Date,Created At (UTC),Closed At (UTC),Milestone,Weight,Labels,Time Spent
            One,Text,41,https://example.com/41,Closed,Di,di,"Cy, Ed",2026-04-01,2026-03-04 09:00:00,2026-03-05 09:00:00,v1,2,"a,b::c",7200
            """));

        Assert.Equal(
            "41 | Closed | Di | [Cy, Ed] | 2026-04-01 | 2026-03-04T09:00:00Z | 2026-03-05T09:00:00Z | <v1> | 2 | [a, \"b::c\"] | 2 | {url: \"https://example.com/41\", author_username: di}",
            Stored("gitlab:41", "number status author assignees due created closed milestone estimate labels spent fields"));
    }

    [Fact]
    public void TimeInSecondsOrInWords_BecomesHours_WhereverItIsKept()
    {
        var task = Assert.Single(Read("Title,Author Username,Weight,Time Estimate,Time Spent\nA,,3,7200,1h 30m\n").Tasks);

        Assert.Equal((3m, 1.5m, "2"), (task.Estimate, task.Spent, Assert.Single(task.Extra).Value.Text));
    }

    [Theory]
    [InlineData("Owner", "Müller, Hans", 1)]
    [InlineData("Owner", "ana, ben", 2)]
    [InlineData("Owner", "Ana Roy, Ben Lee", 2)]
    [InlineData("Assignees", "Ana, Ben", 2)]
    public void People_AreSplitAtCommas_UnlessTheyAreOneName(string header, string cell, int count) =>
        Assert.Equal(count, Assert.Single(Read($"Title;{header}\nA;{cell}\n").Tasks).Assignees.Count);

    [Fact]
    public void RowsWithNoIds_AreFoundAgainByTitle()
    {
        Import(Read("Title,Done,Depends on\nSchema,yes,\nAPI,no,Schema\nAPI,no,\n"));

        var report = Import(Read("Title,Done,Depends on\nNew,,\nSchema,yes,\nAPI,x,Schema\nAPI,no,\n"));

        Assert.Equal((1, 1, 2), (report.Created, report.Updated, report.Unchanged));
        Assert.Equal("API | done | [<Schema>] | -", Stored("2", "title status depends_on aliases"));
    }

    [Fact]
    public void Map_NamesTheColumns_EitherWayRound()
    {
        var task = Assert.Single(Read("Was,Wer,Title,Notes\nFix,cy,Dr.,x\n", "title=was", "Wer=assignee", "ignore=Notes").Tasks);

        Assert.Equal(("Fix", "cy", "", "title=Dr."), (task.Title, task.Assignees[0], task.Body, string.Join(',', task.Extra.Select(pair => $"{pair.Key}={pair.Value.Text}"))));
    }

    [Fact]
    public void BadRows_AreReportedByLine_AndBadCellsAreKept()
    {
        var board = Read("title,due\n\"Two\nlines\",soon\n,2027-01-01\nA, b,2027-01-01\n");

        Assert.Equal(["line 4", "line 5"], board.Skipped.Select(item => item.Source));
        Assert.Equal("soon", Assert.Single(Assert.Single(board.Tasks).Extra).Value.Text);
        Assert.Contains("line 2: 'soon'", Assert.Single(board.Warnings));
    }

    [Theory]
    [InlineData("0.125", "0.125")]
    [InlineData("1 200,5", "1200.5")]
    [InlineData("1.200", null)]
    [InlineData("1,200", null)]
    [InlineData("NaN", null)]
    public void Amounts_AreReadOnlyWhereTheyAreClear(string cell, string? amount)
    {
        var task = Assert.Single(Read($"title;estimate\nA;{cell}\n").Tasks);

        Assert.Equal((amount, amount is null ? 1 : 0), (task.Estimate?.ToString(), task.Extra.Count));
    }

    [Theory]
    [InlineData("Was,Wer\nFix,cy\n", "", "no_title_column", "Was, Wer")]
    [InlineData("Was,Wer\nFix,cy\n", "title=Wass", "unknown_column", "Wass")]
    [InlineData("title,Wer\nFix,cy\n", "asignee=Wer", "unknown_field", "asignee")]
    [InlineData("title,due\n,2027-01-01\n", "", "nothing_to_import", "line 2: it has no title")]
    [InlineData("title,due\nA,03/04/2027\n", "", "ambiguous_date", "03/04/2027")]
    [InlineData("title,due\nA,\n\"B,\nC,\n", "", "bad_csv", "line 3")]
    public void UnclearSheet_IsRefusedWithTheCause(string text, string map, string code, string cause)
    {
        var error = Assert.Throws<LaneException>(() => Read(text, map.Split(' ', StringSplitOptions.RemoveEmptyEntries)));

        Assert.Equal(code, error.Code);
        Assert.Contains(cause, error.Message);
    }
}
