using System.ComponentModel;
using System.Diagnostics;

namespace Lane.Files;

/// <summary>Runs a version control program as the user would, with their settings and hooks.</summary>
internal sealed class Tool(string program, string directory, CancellationToken cancel)
{
    /// <summary>Set while lane commits, so that a hook which calls lane doesn't start another commit.</summary>
    public const string Committing = "LANE_COMMITTING";

    private static readonly TimeSpan Limit = TimeSpan.FromMinutes(10);

    public GitResult Run(params string[] arguments)
    {
        var path = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Where(Path.IsPathFullyQualified)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? program + ".exe" : program)).FirstOrDefault(File.Exists) ?? throw Missing(null);
        var start = new ProcessStartInfo(path, arguments) { WorkingDirectory = directory };
        Array.ForEach(["GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_COMMON_DIR", "GIT_PREFIX"], name => start.Environment.Remove(name));
        (start.Environment["HGPLAIN"], start.Environment["HGENCODING"], start.Environment[Committing]) = ("1", "UTF-8", "1");
        try
        {
            using var child = new ChildProcess(start, Limit, cancel);
            child.CloseInput();
            using var output = new MemoryStream();
            child.Output.CopyTo(output);
            return new GitResult(arguments[0], child.WaitForExit(), output.ToArray(), child.Error, child.TimedOut);
        }
        catch (Win32Exception error)
        {
            throw Missing(error);
        }
    }

    public GitResult Require(params string[] arguments) => Run(arguments) is var result && result.Succeeded ? result : throw Failure(result);

    public LaneException Failure(GitResult result) => new(
        ErrorKind.Failed,
        "version_control_failed",
        $"{program} {result.Command} failed: {(result.Error.Trim().Length == 0 && result.Lines is [.., var last] ? last : Said(result)).TrimEnd('.', ':')}.",
        $"The board's files are as they were. {(result.Mentions("out of date") ? $"Run '{program} update', then 'lane doctor --fix', and try again." : $"See: {program} status")}");

    /// <summary>Has the program write a revision's files into a temporary folder, and reads them.</summary>
    /// <param name="export">Is given the folder, which doesn't exist yet, and returns the board's place in it.</param>
    public static List<(string Path, byte[] Content)> ReadExport(Func<string, string> export)
    {
        var temporary = Directory.CreateTempSubdirectory("lane-");
        try
        {
            var root = export(Path.Combine(temporary.FullName, "export"));
            var files = Directory.Exists(root) ? Directory.EnumerateFiles(root, "*", new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = FileAttributes.ReparsePoint }) : [];
            return [.. files.Select(file => (Path.GetRelativePath(root, file).Replace(Path.DirectorySeparatorChar, '/'), File.ReadAllBytes(file)))];
        }
        finally
        {
            temporary.Delete(recursive: true);
        }
    }

    /// <summary>A first line that ends in a colon has its cause on the next.</summary>
    private static string Said(GitResult result) => result.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) is [[.., ':'] first, var second, ..] ? $"{first} {second}" : result.Reason;

    private LaneException Missing(Exception? cause) => new(ErrorKind.Failed, "no_program", $"{program} could not be started, and this needs it.", "Install it, and check that it is on PATH.", cause);
}
