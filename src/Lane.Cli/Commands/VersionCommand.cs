using System.Reflection;

namespace Lane.Cli.Commands;

internal static class VersionCommand
{
    public static void Write(Output output)
    {
        // The build appends the commit after a plus sign.
        var parts = typeof(VersionCommand).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion.Split('+');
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
