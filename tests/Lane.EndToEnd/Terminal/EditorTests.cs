using System.Text.RegularExpressions;
using Lane.EndToEnd.Commands;

namespace Lane.EndToEnd.Terminal;

public class EditorTests : BoardTest
{
    public EditorTests() => Repo.Create("Old", "--body", "Text\n");

    [Fact]
    public void Edit_WithNoOption_SavesWhatTheEditorLeft()
    {
        var screen = Edit("sed -i 's/^title: .*/title: New\\neffort: 3d/; s/^status: .*/status: TODO/' \"$1\"; echo More >> \"$1\"");

        var task = Repo.Show("1");
        Assert.Equal(["Edited L-1 New (todo)", "exit 0"], screen.Rows);
        Assert.Equal(("New", "todo", "Text\nMore\n"), (task.Text("title"), task.Text("status"), task.Text("body")));
        Assert.Contains("effort: 3d", Repo.Lane("backup").Stdout);
        Assert.Empty(Directory.GetDirectories(World.PathOf("tmp")));
    }

    [Fact]
    public void Edit_WhileSomeoneElseChangesTheTask_KeepsBoth()
    {
        Edit($"'{TestWorld.LanePath}' edit 1 --priority high --quiet; sed -i 's/^title: .*/title: New/' \"$1\"");

        Assert.Equal("New\thigh\n", Repo.Lane("show", "1", "--fields", "title,priority").Stdout);
    }

    [Theory]
    [InlineData("s/^title: .*/title: [New/", "can't be read")]
    [InlineData("s/^status: .*/status: New/", "There is no status 'New'")]
    [InlineData("s/^number: .*/number: New/", "'number' can't be changed")]
    public void Edit_ThatCannotBeSaved_ChangesNothingAndKeepsTheTyping(string change, string message)
    {
        var before = Repo.BoardTree;

        var screen = Edit($"sed -i '{change}' \"$1\"");

        Assert.Contains(message, screen.Text);
        Assert.Equal(("exit 1", before), (screen.Rows[^1], Repo.BoardTree));
        Assert.Contains("New", File.ReadAllText(Regex.Match(screen.Text, @"kept in (\S+)").Groups[1].Value));
    }

    [Theory]
    [InlineData("true", "exit 0")]
    [InlineData("exit 1", "exit 1")]
    public void Edit_ThatIsGivenUp_LeavesNothingBehind(string editor, string ending)
    {
        var before = Repo.BoardTree;

        Assert.Equal((ending, before), (Edit(editor).Rows[^1], Repo.BoardTree));
        Assert.Empty(Directory.GetDirectories(World.PathOf("tmp")));
    }

    [Fact]
    public void Edit_OfSomeoneElsesTask_IsRefusedBeforeTheEditorOpens()
    {
        Repo.Lane("claim", "1", "--claim", "bot");

        var screen = Edit("echo opened");

        Assert.Equal("exit 3", screen.Rows[^1]);
        Assert.DoesNotContain("opened", screen.Text);
    }

    [Fact]
    public void CommandThatReadsInput_AtATerminal_SaysSoRatherThanWait() =>
        Assert.Matches("(?s)lane batch < plan.jsonl.*exit 2.*lane restore --yes < board.yml.*exit 2", Screen.Of(Repo, 200, "lane batch; echo exit $?; lane restore --yes; echo exit $?").Text);

    private Screen Edit(string editor)
    {
        File.WriteAllText(World.PathOf("editor"), editor);
        return Screen.Of(Repo, 250, $"export EDITOR='sh {World.PathOf("editor")}'; lane edit 1; echo exit $?");
    }
}
