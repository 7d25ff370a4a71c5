using Lane.Registry;
using Lane.Storage;
using Lane.Sync;

namespace Lane.Cli.Commands;

/// <summary>Keeps the commands that hints suggest aimed at the right board: <c>lane sync</c> becomes <c>lane --board ops sync</c>.</summary>
internal static class BoardAdvice
{
    private const string Program = "lane ";

    /// <summary>What stands before a suggested command, as opposed to prose such as "a lane board".</summary>
    private static readonly string[] Leads = [": ", "'", "`", ", ", "; ", "&& ", "| ", "then ", "with ", "run ", "Run ", "or ", "and ", "use ", "Use "];

    private static readonly string[] NeedNoBoard = ["agentname", "boards", "demo", "help"];

    /// <summary>The options that chose the board on a command line. <c>LANE_BOARD</c> needs none, as it holds for the next command too.</summary>
    public static string Options(CommandLine line) => Options(line.Has(GlobalOptions.Personal), line.Get(GlobalOptions.Board)?.ToLowerInvariant());

    /// <summary>The options that reach a board from anywhere.</summary>
    public static string Options(KnownBoard board) => (board.IsPersonal ? "" : $"-C {Shell.Quote(board.Path)} ")
        + Options(board.IsPersonal, board.BoardName == (board.IsPersonal ? PersonalRepository.FirstBoard : BoardRefs.DefaultName) ? null : board.BoardName);

    /// <summary>Puts options, each followed by a space, into every command that a text suggests.</summary>
    public static string Aim(string text, string options)
    {
        if (options == "")
        {
            return text;
        }

        var commands = AllCommands.Groups.SelectMany(group => group.Commands).Select(command => command.Name).Except(NeedNoBoard).ToList();
        var parts = text.Split(Program);
        var aimed = new StringBuilder(parts[0]);
        for (var i = 1; i < parts.Length; i++)
        {
            var (before, word) = (parts[i - 1], string.Concat(parts[i].TakeWhile(c => char.IsAsciiLetter(c) || c == '-')));
            var isCommand = commands.Contains(word) && Array.Exists(Leads, lead => before.EndsWith(lead, StringComparison.Ordinal));
            aimed.Append(Program).Append(isCommand ? options : "").Append(parts[i]);
        }

        return aimed.ToString();
    }

    private static string Options(bool isPersonal, string? board) =>
        (isPersonal ? "--personal " : "") + (board is not null && (board == BoardRefs.DefaultName || BoardRefs.IsName(board)) ? $"--board {board} " : "");
}
