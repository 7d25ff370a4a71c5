using System.Text;
using System.Text.Json;

namespace Lane.Testing;

/// <summary>How a process ended.</summary>
public sealed record RunResult(string Command, int ExitCode, byte[] StdoutBytes, string Stderr)
{
    public string Stdout => Encoding.UTF8.GetString(StdoutBytes);

    public string[] Lines => Stdout.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Standard output, which must be exactly one JSON value.</summary>
    public JsonElement Json => JsonElement.Parse(StdoutBytes);

    public RunResult Exits(int code)
    {
        Assert.True(ExitCode == code, $"Expected exit {code}.\n{this}");
        return this;
    }

    public RunResult Ok() => Exits(0);

    public override string ToString() => $"$ {Command}\nexit {ExitCode}\nstdout: {Stdout}\nstderr: {Stderr}";
}
