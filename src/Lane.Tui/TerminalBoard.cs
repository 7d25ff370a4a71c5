using Lane.Tui.Pages;

namespace Lane.Tui;

/// <summary>The full-screen board.</summary>
internal static class TerminalBoard
{
    public static bool IsSupported => OperatingSystem.IsLinux();

    /// <summary>Shows a board until the person leaves, and returns the exit code.</summary>
    /// <param name="host">The program around it.</param>
    /// <param name="board">The board, for the first reading. That comes before the screen is taken, so it fails, or asks for a password, as a command would.</param>
    /// <param name="query">The filter to start with.</param>
    public static int Show(TuiHost host, Board board, string query)
    {
        var first = new BoardState(board, new(query));
        using var ui = new Ui(host.Output, host.UsesColor);
        using var live = new LiveBoard(ui, host, first, board.Home.Store.CacheDirectory);
        (ui.Corner, ui.Messages.Advice) = (live.Corner, host.Advice);
        ui.Everywhere = () =>
        [
            new("u", "Undo your last change", () => live.Write(new(_ => new UndoChange(), result => $"Undid {((UndoChange.Target)result.Report!).Change.Subject}"))),
            new("r", "Sync now", live.SyncNow),
            new("F", "Override the claim that refused", live.Force ?? (() => ui.Messages.Note("No claim has just refused a change."))),
        ];
        Preferences.OnProblem = text => ui.Post(() => ui.Messages.Note(text));
        return ui.Run(new BoardPage(live));
    }

    /// <summary>Asks how to get a board. Returns the chosen command, if any, and the exit code.</summary>
    public static (string[]? Command, int ExitCode) Welcome(TuiHost host, string situation, IReadOnlyList<Offer> offers)
    {
        using var ui = new Ui(host.Output, host.UsesColor);
        var page = new WelcomePage(ui, situation, offers);
        var exitCode = ui.Run(page);
        return (page.Command, exitCode);
    }
}
