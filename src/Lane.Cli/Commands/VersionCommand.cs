using System.Reflection;

namespace Lane.Cli.Commands;

internal static class VersionCommand
{
    /// <summary>The version, and the commit if the build appended one after a plus sign.</summary>
    public static string[] Parts => typeof(VersionCommand).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion.Split('+');

    public static void Write(Output output)
    {
        var parts = Parts;
        var commit = parts.ElementAtOrDefault(1);
        if (output.IsJson)
        {
            output.Json(("version", parts[0]), ("commit", commit));
        }
        else
        {
            output.Line($"lane {parts[0]}{(commit is { Length: >= 12 } ? $" ({commit[..12]})" : "")}");
        }
    }
}
