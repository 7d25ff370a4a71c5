using System.Text.Json;
using Lane.EndToEnd.Commands;

namespace Lane.EndToEnd.Extending;

/// <summary>A world in which scripts find lane on PATH, and can append to the file <c>$LOG</c>.</summary>
public abstract class ExtendingTest : BoardTest
{
    protected ExtendingTest()
    {
        File.CreateSymbolicLink(Path.Combine(Bin, "lane"), TestWorld.LanePath);
        World.Environment["PATH"] = $"{Bin}:{World.Environment["PATH"]}";
        World.Environment["LOG"] = World.PathOf("log");
    }

    protected string Bin => Directory.CreateDirectory(World.PathOf("bin")).FullName;

    protected string[] Log => File.Exists(World.PathOf("log")) ? File.ReadAllLines(World.PathOf("log")) : [];

    protected JsonElement[] Logged => [.. Log.Select(line => JsonElement.Parse(line))];

    protected string OwnSettings => Path.Combine(Directory.CreateDirectory(World.PathOf("home/.config/lane")).FullName, "config.yml");

    protected static string WriteProgram(string folder, string name, string text)
    {
        var path = Path.Combine(Directory.CreateDirectory(folder).FullName, name);
        File.WriteAllText(path, text);
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        }

        return path;
    }
}
