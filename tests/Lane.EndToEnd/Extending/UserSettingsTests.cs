using System.Text;
using Lane.EndToEnd.Terminal;

namespace Lane.EndToEnd.Extending;

public class UserSettingsTests : ExtendingTest
{
    [Fact]
    public void Config_ForTheUser_NeedsNoRepository_AndKeepsTheRestOfTheFile()
    {
        var nowhere = new TestRepo(World, World.Root);
        File.WriteAllText(OwnSettings, "# Mine\r\neditor: nano\r\npagr: less\r\n", Encoding.Unicode);

        nowhere.Lane("config", "--user", "set", "columns", "title, fields.size");
        nowhere.Lane("config", "--user", "set", "pager", "more", "--dry-run");

        var all = nowhere.Lane("config", "--user");
        Assert.Equal("editor: nano\ncolumns: title,fields.size\n", all.Stdout);
        Assert.Contains("'pagr', which is no setting. Did you mean 'pager'?", all.Stderr);
        Assert.Equal(["title", "fields.size"], nowhere.Json("config", "--user", "get", "columns").Texts("value"));
        Assert.Equal("# Mine\r\neditor: nano\r\npagr: less\r\ncolumns: [title, fields.size]\r\n", Encoding.Unicode.GetString(File.ReadAllBytes(OwnSettings)[2..]));
        Assert.Contains("Did you mean 'title'?", nowhere.Try("config", "--user", "set", "columns", "titel").Exits(2).Stderr);
        Assert.Contains("Add --user", nowhere.Try("config", "set", "pager", "less").Exits(1).Stderr);
        Assert.Contains("Leave out --user", nowhere.Try("config", "--user", "set", "prefix", "X").Exits(1).Stderr);
    }

    [Fact]
    public void Settings_ThatCannotBeRead_AreReportedAndStopNothing()
    {
        File.WriteAllText(OwnSettings, "pager: [less\n");

        Assert.Contains($"{OwnSettings} can't be read", Repo.Lane("create", "One").Stderr);
        Assert.Matches("(?s)can't be read.*L-1", Screen.Of(Repo, 200, "lane list").Text);
        Fails(Repo, 1, "bad_user_config", "config", "--user", "set", "pager", "less");
        Assert.Equal("pager: [less\n", File.ReadAllText(OwnSettings));
    }

    [Fact]
    public void Editor_OfTheUsers_ComesBeforeGits_AndNoShellFromTheProjectRunsIt()
    {
        Repo.Create("Old");
        WriteProgram(Repo.Path, "sh", "#!/bin/sh\necho ran >> \"$LOG\"\n");
        File.WriteAllText(OwnSettings, "editor: sed -i s/Old/New/\n");

        Assert.Equal(["Edited L-1 New (backlog)"], Screen.Of(Repo, 80, "export GIT_EDITOR=false; lane edit 1").Rows);
        Assert.Empty(Log);
    }

    [Fact]
    public void Pager_ShowsOnlyWhatIsLongerThanTheScreen_AndNotesFollowIt()
    {
        Seed(Repo, Enumerable.Range(1, 300).Select(i => $"Task {i}"));
        File.WriteAllText(OwnSettings, "pager: 'sed -n \"s/^/paged /;3p\"; echo waiting; read key < /dev/tty; echo \"got $key\"'\n");

        var screen = Screen.Of(Repo, 80, "lane list -n 250; lane list -n 1 -q; lane list | tail -1", ("waiting", ["q", "Enter"]));

        Assert.Matches(@"^paged L-2 .*Task 2\nwaiting\nq\ngot q\n250 of 300 shown.*\nTASK .*\nL-1 .*\n300\s.*$", screen.Text);
    }

    [Fact]
    public void PagerAndRenderer_ThatAreMissing_LoseNoOutput()
    {
        Repo.Create("One", "--body", string.Concat(Enumerable.Range(1, 250).Select(i => $"- Line {i}\n")));
        File.WriteAllText(OwnSettings, "pager: no-such-pager\nrenderer: no-such-renderer\n");

        var screen = Screen.Of(Repo, 250, "lane show", ("which task?", ["Enter"]));

        Assert.Matches("(?s)Your renderer 'no-such-renderer' failed.*Your pager 'no-such-pager' could not be started.*• Line 1\n.*• Line 250", screen.Text);
    }

    [Fact]
    public void Renderer_LaysOutBodiesAndComments_AndOnlyItsColoursReachTheTerminal()
    {
        Repo.Create("One", "--body", "**body**");
        Repo.Lane("comment", "1", "*note*");
        WriteProgram(Bin, "shout", "printf '\\033]0;title\\007\\033[2J\\033[1m\\033[38;5;99m%s\\033[0m %s\\n' \"$(tr a-z A-Z)\" \"$COLUMNS\"\n");

        var screen = Screen.Of(Repo, 80, "for r in shout none; do lane config --user set renderer $r -q; lane show 1; done");

        Assert.Matches(@"(?s)\n\*\*BODY\*\* 80\n.*│ \*NOTE\* 78\n.*\n\*\*body\*\*\n.*│ \*note\*$", screen.Text);
        Assert.Contains("\e[1;38;5;99m**BODY**\e[0m", screen.Sent);
        Assert.DoesNotMatch("\e\\]|\e\\[2J", screen.Sent);
    }

    [Fact]
    public void ColoursAndColumns_ChangeTheListAtATerminal_AndNothingForPrograms()
    {
        Repo.Create("One", "--due", "2099-01-01");
        var piped = Repo.Lane("list").Stdout;
        File.WriteAllText(OwnSettings, "colors: {blue: '#5f87ff', gray: 244, red: nonsense}\ncolumns: [status, title, due]\n");

        var screen = Screen.Of(Repo, 250, "lane list; lane list --fields title");

        Assert.Matches("^Your setting colors.red .* is not a colour.*\nSTATUS +TITLE +DUE\nbacklog +One +2099-01-01\n.*\nTITLE\nOne$", screen.Text);
        Assert.Contains("\e[38;2;95;135;255mbacklog", screen.Sent);
        Assert.Contains("\e[38;5;244m2099-01-01", screen.Sent);
        Assert.Equal((piped, ""), (Repo.Lane("list").Stdout, Repo.Lane("list").Stderr));
        Assert.DoesNotContain('\e', Screen.Of(Repo, 250, "lane config --user set color off -q; lane list").Sent);
    }
}
