using System.Diagnostics;

namespace Lane.EndToEnd.Reliability;

/// <summary>What the tests need from the operating system: scripts, and a look at the processes that they started.</summary>
internal static class Machine
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    public static string? Find(string program) =>
        Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator).Select(folder => Path.Combine(folder, program)).FirstOrDefault(File.Exists);

    public static string WriteScript(string path, string body)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, $"#!/bin/sh\n{body}\n");
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        }

        return path;
    }

    public static string Hook(this TestRepo repo, string name, string body) => WriteScript(repo.GitPath($"hooks/{name}"), body);

    /// <summary>Runs lane with a git that first runs some shell code. That sees git's arguments, and git itself as <c>$git</c>.</summary>
    public static RunResult TryWithGit(this TestRepo repo, string before, params string[] arguments)
    {
        var folder = repo.World.PathOf($"bin-{Guid.NewGuid():N}");
        WriteScript(Path.Combine(folder, "git"), $"git='{Find("git")}'\n{before}\nexec \"$git\" \"$@\"");
        var path = new Dictionary<string, string?> { ["PATH"] = folder + Path.PathSeparator + repo.World.Environment["PATH"] };
        return repo.World.Run(repo.Path, TestWorld.LanePath, arguments, environment: path);
    }

    /// <summary>The names of the processes that are running in a world's folder. Empty where the system has no <c>/proc</c>.</summary>
    public static List<string> Running(TestWorld world) => !OperatingSystem.IsLinux() ? [] :
        [.. Directory.GetDirectories("/proc").Where(folder => Path.GetFileName(folder).All(char.IsAsciiDigit)).Select(folder => NameIfInside(folder, world.Root)).OfType<string>()];

    /// <summary>Waits for the children of killed processes to end by themselves.</summary>
    public static void WaitUntilQuiet(TestWorld world) => WaitUntil(() => Running(world).Count == 0, "every process to end");

    public static void WaitUntil(Func<bool> condition, string what)
    {
        for (var waited = Stopwatch.StartNew(); !condition(); Thread.Sleep(10))
        {
            Assert.True(waited.Elapsed < Patience, $"Gave up waiting for {what}.");
        }
    }

    private static string? NameIfInside(string process, string root)
    {
        try
        {
            return new DirectoryInfo(Path.Combine(process, "cwd")).LinkTarget?.StartsWith(root, StringComparison.Ordinal) == true ? File.ReadAllText(Path.Combine(process, "comm")).Trim() : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
