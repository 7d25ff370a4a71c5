using System.Diagnostics;
using System.Text;

namespace Lane.EndToEnd.Running;

/// <summary>lane, running while a test does something else.</summary>
public sealed class BackgroundLane : IDisposable
{
    private readonly TestRepo repo;
    private readonly Process process;
    private readonly Task<string> output;
    private readonly StringBuilder errors = new();

    public BackgroundLane(TestRepo repo, params string[] arguments)
    {
        this.repo = repo;
        process = repo.World.Start(repo.Path, TestWorld.LanePath, arguments);
        process.StandardInput.Close();
        output = process.StandardOutput.ReadToEndAsync();
        process.ErrorDataReceived += (_, line) =>
        {
            lock (errors)
            {
                errors.AppendLine(line.Data);
            }
        };
        process.BeginErrorReadLine();
    }

    /// <summary>What it has said on standard error so far.</summary>
    public string Said
    {
        get
        {
            lock (errors)
            {
                return errors.ToString();
            }
        }
    }

    public BackgroundLane Send(string signal)
    {
        Assert.False(process.HasExited, $"It has already ended:\n{Said}");
        repo.World.Run(repo.Path, "sh", ["-c", $"kill -s {signal} {process.Id}"]).Ok();
        return this;
    }

    public RunResult Wait()
    {
        Assert.True(process.WaitForExit(TimeSpan.FromMinutes(5)), $"It hung:\n{Said}");
        process.WaitForExit();
        return new("lane run", process.ExitCode, Encoding.UTF8.GetBytes(output.GetAwaiter().GetResult()), Said);
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
    }
}
