using Lane.EndToEnd.Commands;

namespace Lane.EndToEnd.Tui;

/// <summary>How the terminal board treats the terminal.</summary>
public class TuiTerminalTests : BoardTest
{
    [Theory]
    [InlineData("TERM", 143)]
    [InlineData("HUP", 129)]
    [InlineData("INT", 130)]
    public void Signal_RestoresTheTerminal_AndKeepsWhatWasTyped(string signal, int exitCode)
    {
        Repo.Create("Task");
        using var pane = new Pane(Repo).Selects("L-1");

        pane.Press("c").Type("Not yet sent").Sees("Not yet sent").Signal(signal).Ends(exitCode).Sees("What you typed is kept in");
        pane.Run("lane").Selects("L-1").Press("c").Sees("Not yet sent").Press("Enter").Sees("Commented on L-1");
    }

    [Fact]
    public void Kill_LosesNoTextThatHasRested()
    {
        var drafts = Directory.CreateDirectory(Path.Combine(Repo.Path, ".git", "lane", "drafts")).FullName;
        using var pane = new Pane(Repo).Sees("No tasks yet");

        pane.Press("n").Type("A fine idea").Until(() => Directory.GetFiles(drafts, "*.md").Any(file => File.ReadAllText(file) == "A fine idea"), "the draft").Signal("KILL");

        using var again = new Pane(Repo).Sees("No tasks yet").Press("n").Sees("A fine idea");
    }

    [Fact]
    public void CtrlZ_GivesTheShellItsTerminal_AndFgTakesItBack()
    {
        Repo.Create("Task");
        using var pane = new Pane(Repo).Selects("L-1");

        pane.Press("c").Type("Before").Sees("Before").Press("C-z").Sees("Stopped", "shell$").Until(() => pane.IsPlain, "a plain terminal");
        pane.Run("fg").Sees("Comment on L-1").Type(" and after").Sees("Before and after").Quit();
    }

    [Fact]
    public void Resize_LaysTheBoardOutAgain_DownToAnySize()
    {
        Batch(Repo, new[] { "backlog", "todo", "in-progress", "review", "done" }.Select(status => $"{{'op': 'create', 'title': 'A card in {status}', 'status': '{status}'}}"));
        using var pane = new Pane(Repo).Sees("review 1 · done 1 ›");

        pane.Resize(160, 45).Sees("A card in done", "priority  medium").Resize(30, 9).Sees("A card in backlog").Loses("A card in todo").Press("m").Sees("Move L-1 to");
        pane.Resize(12, 3).Sees("lane needs").Resize(80, 24).Sees("Move L-1 to").Quit();
    }

    [Fact]
    public void Paste_IsTextAndNeverKeys()
    {
        Repo.Create("Safe");
        using var pane = new Pane(Repo).Selects("L-1");

        pane.Paste("dy 日本語\nq\n\tindented").Sees("New task in backlog", "dy 日本語").Press("Enter").Sees("Created L-2");

        Assert.Equal(("dy 日本語", "q\n\tindented", "1,2"), (Repo.Show("2").Text("title"), Repo.Show("2").Text("body").TrimEnd(), Numbers(Repo, "list")));
    }

    [Fact]
    public void TaskText_NeverReachesTheTerminalAsControls_AndWideCharactersKeepTheColumns()
    {
        Repo.Create("日本語の題名 🎉 e\u0301");
        Repo.Create("Beside", "--status", "todo");
        var id = Repo.Create("Odd", "--body", "Body \e]0;owned\a &#27;[41m \u009b42m");
        Repo.CommitToBoard(TestRepo.TaskPath(id), System.Text.Encoding.UTF8.GetString(Repo.ReadFromBoard(TestRepo.TaskPath(id))).Replace("title: Odd", "title: \"Odd \\e[41m\""));
        using var pane = new Pane(Repo, columns: 130).Selects("L-1");

        // Six characters before it take two cells for one char each, and the accent takes none.
        Assert.Equal(pane.Rows[1].IndexOf("todo", StringComparison.Ordinal) + 2, pane.Rows[3].IndexOf("Beside", StringComparison.Ordinal) + 6 - 1);
        pane.Press("j", "Enter").Sees("Body \ufffd]0;owned").Press("e").Sees("Title of L-3").Quit().Until(() => pane.Sent.Contains("modes restored\r"), "the recording");

        Assert.DoesNotMatch("\e]0;owned|\e\\[41m|\u009b", pane.Sent);
    }

    [Fact]
    public void NoColor_SendsNoColour_AndStillShowsTheSelection()
    {
        Repo.Create("Urgent", "--priority", "critical", "--claim", "otter");
        using var pane = new Pane(Repo, "NO_COLOR=1 lane").Selects("L-1").Quit();

        pane.Until(() => pane.Sent.Contains("modes restored\r"), "the recording");
        var codes = pane.Sent.Split("\e[").Skip(1).Select(rest => string.Concat(rest.TakeWhile(c => char.IsAsciiDigit(c) || c == ';')) is var numbers && rest[numbers.Length] == 'm' ? numbers : "0");
        Assert.Equal(["0", "1", "2", "7"], codes.SelectMany(numbers => numbers.Split(';')).Distinct().Order());
    }
}
