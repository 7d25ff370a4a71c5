using System.Text.Json;
using System.Text.RegularExpressions;
using Lane.EndToEnd.Commands;
using Lane.EndToEnd.Import;

namespace Lane.EndToEnd.Terminal;

public class ControlCharacterTests : BoardTest
{
    /// <summary>It would clear the screen, set the title, ring, rub out, and reverse the line.</summary>
    private const string Nasty = "a\e[2J\e]0;title\a\b\u009b31m\u007f\u202e\rz";

    private const string Unsafe = @"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]|\r(?!\n)";

    [Fact]
    public void NoCommand_SendsTheBoardsControlCharactersToATerminalOrAPipe()
    {
        var (ana, ben) = Shared();
        ana.Lane("config", "set", "name", Nasty);
        ana.Lane("config", "set", "statuses", $"backlog,{Nasty}:active,review,done");
        ana.Create(Nasty, "--labels", Nasty, "--assignee", Nasty, "--type", Nasty, "--body", $"{Nasty}\n\n`{Nasty}` &#27;[2J [x](<{Nasty}>)\n\n    {Nasty}");
        ana.Create(Nasty, "--status", Nasty, "--claim", "bot", "--parent", "1");
        ana.Lane("edit", "2", "--block", Nasty, "--claim", "bot");
        ana.Create(Nasty, "--body", Nasty);
        ana.Lane("comment", "1", Nasty);

        // lane refuses such a name for an actor, but another tracker may not have.
        var quoted = JsonSerializer.Serialize(Nasty);
        new KarrBoard()
            .Task(4, $"claimed_by: {quoted}\nclaimed_at: {DateTime.UtcNow:s}Z\ndepends_on: [{quoted}]")
            .With("log/user/x", $$"""{"action":{{quoted}},"agent":{{quoted}},"task_id":4,"ts":"2026-03-04T10:00:00Z"}""")
            .WriteTo(ben);
        ana.Lane("set-refs", "plans/a", Nasty);
        ben.Lane("sync");
        ben.Lane("edit", "1", "--title", $"{Nasty} one", "--offline");
        ana.Lane("edit", "1", "--title", $"{Nasty} two");
        ben.Lane("sync");
        string[] commands =
        [
            "import", "show 4", "claim 4", "list", "list --compact", "list --fields title,body,labels", "list --status none", "ready", "board", "board --compact", "show 1", "show 2", "search title", "log", "context",
            "conflicts", "config", "config get name", "backup", "init", "claim 2", "pick --dry-run", "close 1 --dry-run", "delete 1 --yes --dry-run",
        ];
        var script = string.Concat(commands.Select(command => $"lane {command}; lane {command} --json; lane {command} | cat\n")) + "lane get-refs plans/a; lane get-refs plans/a --json";

        var plain = Screen.Of(ben, 120, $"export NO_COLOR=1\n{script}").Sent;
        var coloured = Screen.Of(ben, 120, "lane list; lane board; lane show 1; lane show 4; lane log; lane conflicts; lane claim 2").Sent;

        Assert.Contains("a\ufffd[2J", plain);
        Assert.DoesNotContain("lane hit a bug", plain);
        Assert.DoesNotMatch(Unsafe, plain);
        Assert.DoesNotMatch(Unsafe, Regex.Replace(coloured, @"\e\[[0-9;]*m", ""));
        Assert.Equal(Nasty, ben.Show("3").Text("title"));
    }
}
