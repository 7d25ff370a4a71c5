namespace Lane.Agents.Running;

/// <summary>Finds programs as a shell does.</summary>
internal static class Programs
{
    public const string Shell = "/bin/sh";

    /// <summary>The full path of a program. A name with a slash is relative to <paramref name="directory"/>, and any other is looked for on PATH.</summary>
    public static string Require(string name, string directory)
    {
        if (!name.Contains('/'))
        {
            return Find(name) ?? throw LaneException.NotFound(
                "no_program", $"There is no program '{name}' on PATH.", File.Exists(Path.Combine(directory, name)) ? $"For the file in this folder, give: ./{name}" : "Install it, or give its full path.");
        }

        var path = Path.GetFullPath(name, directory);
        return IsExecutable(path) ? path
            : File.Exists(path) ? throw LaneException.Invalid("no_program", $"'{name}' is not executable.", $"Make it so with: chmod +x {Lane.Shell.Quote(name)}")
            : throw LaneException.NotFound("no_program", $"There is no program '{name}'.", "Check the path.");
    }

    public static string? Find(string name) => (Environment.GetEnvironmentVariable("PATH") ?? "/usr/bin:/bin")
        .Split(Path.PathSeparator).Where(Path.IsPathFullyQualified).Select(folder => Path.Combine(folder, name)).FirstOrDefault(IsExecutable);

    private static bool IsExecutable(string path) =>
        File.Exists(path) && (OperatingSystem.IsWindows() || (File.GetUnixFileMode(path) & (UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute)) != 0);
}
