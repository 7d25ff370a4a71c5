using System.Runtime.CompilerServices;

namespace Lane.Tests;

/// <summary>The library runs git in this process's environment, so the whole process gets a HOME of its own.</summary>
internal static class OwnHome
{
    [ModuleInitializer]
    public static void Enter()
    {
        foreach (var name in Environment.GetEnvironmentVariables().Keys.Cast<string>().Where(name => name.StartsWith("GIT_", StringComparison.Ordinal) || name is "XDG_CONFIG_HOME" or "XDG_DATA_HOME" or "LANE_SCRIPT"))
        {
            Environment.SetEnvironmentVariable(name, null);
        }

        var home = Directory.CreateTempSubdirectory("lane-home-");
        Environment.SetEnvironmentVariable("HOME", home.FullName);
        Environment.SetEnvironmentVariable("GIT_CONFIG_NOSYSTEM", "1");
        AppDomain.CurrentDomain.ProcessExit += (_, _) => home.Delete(recursive: true);
    }
}
