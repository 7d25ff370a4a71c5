using Lane.Interop.Import;
using Lane.Tui;
using Lane.Tui.Pages;

namespace Lane.Cli.Commands;

/// <summary>Offers ways to get a board where there is none. Each is one of lane's commands, run as if it had been typed.</summary>
internal static class FirstBoard
{
    /// <summary>Returns null once there is a board here, and otherwise the exit code.</summary>
    public static int? Offer(CliContext cli, TuiHost host, LaneException absence)
    {
        var hasRepository = absence.Code == "no_board";
        var named = host.Options.Board is { } name ? $" called '{name}'" : "";
        var situation = !hasRepository ? "This folder has no board, and is not in a git repository." : $"{(cli.IsPersonal ? "You have" : "This repository has")} no board{named} yet.";
        var (command, exitCode) = TerminalBoard.Welcome(host, situation, [.. Offers(cli, hasRepository)]);
        if (command is null)
        {
            return exitCode;
        }

        string[] place =
        [
            .. cli.Line.Get(GlobalOptions.Directory) is { } folder && !command.Contains("--personal") ? ["-C", folder] : Array.Empty<string>(),
            .. cli.Line.Get(GlobalOptions.Board) is { } board ? ["--board", board] : Array.Empty<string>(),
            .. cli.Line.Has(GlobalOptions.Personal) ? ["--personal"] : Array.Empty<string>(),
            .. cli.Line.Has(GlobalOptions.NoColor) ? ["--no-color"] : Array.Empty<string>(),
        ];
        var offline = cli.WriteOptions.Offline && command[0] is "init" or "import" ? ["--offline"] : Array.Empty<string>();
        exitCode = Program.Execute([.. place, command[0], .. offline, .. command[1..]], new Output());
        return exitCode == 0 && command[0] is "init" or "import" ? null : exitCode;
    }

    private static IEnumerable<Offer> Offers(CliContext cli, bool hasRepository)
    {
        if (hasRepository && !cli.IsPersonal && Importer.Suggestion(cli.Repository)?.Split(" in with: lane ") is [var found, var command])
        {
            yield return new("Import the board that is already here", $"{found[..(found.LastIndexOf('.') + 1)]} It is left as it is.", command.Split(' '));
        }

        if (hasRepository)
        {
            yield return new("Start a board", "It lives in git's refs, so your files and branches stay as they are. It stays in this clone until 'lane sync' shares it.", "init");
            yield return new("Start from a preset…", "Statuses and rules for a kind of work. All of it can be changed later.", "init", "--preset", "NAME")
            {
                Choices = [.. Preset.All().Select(preset => new Offer(preset.Name, preset.Summary ?? "", "init", "--preset", preset.Name))],
            };
        }

        if (!cli.IsPersonal)
        {
            yield return new("Start a board of files", "Markdown files in .lane, to commit, branch and review with the code. It needs no git.", "init", "--files");
        }

        yield return hasRepository
            ? new("Import from another tracker…", "A repository, a board's folder, or a file of CSV or JSON.", "import", "PATH") { Question = "Path of the repository, folder or file" }
            : new("Open your personal board", "It belongs to no project, and is there in any folder.", TuiCommand.Name, "--personal");
        yield return new("Watch a demo", "Three workers share a board in a temporary folder. Nothing here is touched.", "demo");
        yield return new("List lane's commands", "Whatever the board can do, a command can too.", "help");
    }
}
