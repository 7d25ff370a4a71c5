using System.Diagnostics;

namespace Lane.Tui.Text;

/// <summary>Opens a file in the editor that the user chose for lane, or else for git.</summary>
internal static class Editor
{
    public static void Open(Board board, string path) => Run(Choose(board), path);

    public static string Choose(Board board) => Preferences.Editor is { } own ? own
        : board.Home.Repository?.Git.Run(["var", "GIT_EDITOR"]) is { Succeeded: true, Text: var chosen } ? chosen
        : Array.Find([Environment.GetEnvironmentVariable("VISUAL"), Environment.GetEnvironmentVariable("EDITOR")], name => !string.IsNullOrWhiteSpace(name)) ?? "vi";

    public static void Run(string editor, string path)
    {
        // The setting is the user's own shell text, as it is for git. The path stays an argument.
        using var process = Process.Start(Extending.ShellRun.Start(editor + " \"$@\"", editor, path))!;
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new LaneException(ErrorKind.Failed, "editor_failed", $"The editor '{editor}' exited with {process.ExitCode}, so nothing changed.", "Choose another with: lane config --user set editor COMMAND");
        }
    }
}
