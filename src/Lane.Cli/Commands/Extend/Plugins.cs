using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using Lane.Extending;

namespace Lane.Cli.Commands;

/// <summary>Makes a program named <c>lane-NAME</c> on PATH the command <c>lane NAME</c>, unless lane has one of that name.</summary>
internal static partial class Plugins
{
    private const string Prefix = "lane-";
    private const int NotAProgram = 8;
    private const int MayExecute = 1;

    private static string Suffix => OperatingSystem.IsWindows() ? ".exe" : "";

    public static List<(string Name, string Path)> All() =>
    [
        .. from name in Folders().SelectMany(NamesIn).Distinct().Order(StringComparer.Ordinal)
           let path = Find(name)
           where path is not null
           select (name, path),
    ];

    /// <summary>Runs the plugin that a command line names, if it names one, and gives its exit code.</summary>
    public static int? TryRun(string[] args)
    {
        var at = CommandLine.CommandPosition(args);
        var isHelp = at >= 0 && args[at..] is ["help", not (QueryHelp.Topic or ExtendHelp.Topic)];
        if (at < 0 || args[isHelp ? at + 1 : at] is var word && IsBuiltIn(word))
        {
            return null;
        }

        if (Find(word) is not { } path)
        {
            // A slip for one of lane's own commands is reported where those are looked up.
            var known = AllCommands.Groups.SelectMany(group => group.Commands).Select(command => command.Name).Concat(All().Select(plugin => plugin.Name));
            return Names.Closest(known, word) is { } near && !IsBuiltIn(near)
                ? throw LaneException.Usage($"lane has no command '{word}'.", $"Did you mean '{near}'? See them all with: lane --help")
                : null;
        }

        // What follows the name is the plugin's own business, so only the options before it are read.
        var line = CommandLine.Parse(args[..at]);
        var start = new ProcessStartInfo(path, isHelp || line.Has(GlobalOptions.Help) ? ["--help"] : line.Has(GlobalOptions.Version) ? ["--version"] : args[(at + 1)..]);
        var folder = line.Get(GlobalOptions.Directory) is { Length: > 0 } chosen ? chosen : null;
        if (folder is not null)
        {
            Environment.CurrentDirectory = Directory.Exists(folder) ? folder : throw LaneException.NotFound("no_directory", $"There is no folder '{folder}'.", "Check the path after -C.");
            start.Environment["PWD"] = Environment.CurrentDirectory;
            start.Environment.Remove("GIT_DIR");
        }

        string? Flag(Option option) => line.Has(option) ? "1" : null;
        var variables = start.Environment;
        (variables["LANE_JSON"], variables["LANE_QUIET"], variables["LANE_PROGRAM"]) = (Flag(GlobalOptions.Json), Flag(GlobalOptions.Quiet), Environment.ProcessPath);
        variables["LANE_FIELDS"] = line.ListIfGiven(GlobalOptions.Fields) is { } fields ? string.Join(',', fields) : null;
        if (line.Has(GlobalOptions.Personal) || line.Has(GlobalOptions.Board))
        {
            variables["LANE_BOARD"] = line.Get(GlobalOptions.Board);
        }

        variables["LANE_PERSONAL"] = Flag(GlobalOptions.Personal) ?? (folder is null ? Environment.GetEnvironmentVariable("LANE_PERSONAL") : null);
        variables["LANE_SERVER"] = ServerCall.UrlOf(line);
        variables["NO_COLOR"] = Flag(GlobalOptions.NoColor) ?? Environment.GetEnvironmentVariable("NO_COLOR");

        try
        {
            return Become(start);
        }
        catch (Win32Exception error)
        {
            throw new LaneException(ErrorKind.Failed, "plugin_failed", $"{path} could not be started: {error.Message}.", "Check that it is a program for this machine, and that its #! line names one that exists.", error);
        }
    }

    private static bool IsBuiltIn(string name) => AllCommands.Groups.Any(group => Array.Exists(group.Commands, command => command.Name == name));

    private static string? Find(string name) =>
        IsBuiltIn(name) || name is "" || !name.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_')
            ? null
            : Folders().Select(folder => Path.Combine(folder, Prefix + name + Suffix))
                .FirstOrDefault(path => File.Exists(path) && (OperatingSystem.IsWindows() || Access(path, MayExecute) == 0) && !IsOnABoard(Storage.Posix.RealPath(path)));

    private static IEnumerable<string> Folders() => ShellRun.SearchPath().Distinct();

    /// <summary>A board of files arrives with a checkout, so nothing in it runs, even if PATH or a link leads there.</summary>
    private static bool IsOnABoard(string path) => Path.GetDirectoryName(path) is { } folder
        && ((Path.GetFileName(folder).StartsWith(".lane", StringComparison.Ordinal) && File.Exists(Path.Combine(folder, Documents.BoardPaths.Header))) || IsOnABoard(folder));

    private static string[] NamesIn(string folder)
    {
        try
        {
            return Directory.Exists(folder) ? [.. Directory.EnumerateFiles(folder, $"{Prefix}*{Suffix}").Select(path => Path.GetFileName(path)[Prefix.Length..^Suffix.Length])] : [];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    /// <summary>Where the system allows it, the plugin takes this process over, so that signals and the terminal reach it directly.</summary>
    private static int Become(ProcessStartInfo start)
    {
        if (OperatingSystem.IsWindows())
        {
            using var process = Process.Start(start)!;
            process.WaitForExit();
            return process.ExitCode;
        }

        PipeSignal.KeepFromChildren();
        string?[] variables = [.. start.Environment.Where(pair => pair.Value is not null).Select(pair => $"{pair.Key}={pair.Value}"), null];
        _ = Execute(start.FileName, [start.FileName, .. start.ArgumentList, null], variables);
        if (Marshal.GetLastPInvokeError() == NotAProgram)
        {
            // A script with no #! line is the shell's, as it would be if it were typed.
            _ = Execute("/bin/sh", ["sh", start.FileName, .. start.ArgumentList, null], variables);
        }

        throw new Win32Exception(Marshal.GetLastPInvokeError());
    }

    [LibraryImport("libc", EntryPoint = "execve", StringMarshalling = StringMarshalling.Utf8, SetLastError = true)]
    private static partial int Execute(string path, string?[] arguments, string?[] variables);

    [LibraryImport("libc", EntryPoint = "access", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Access(string path, int mode);
}
