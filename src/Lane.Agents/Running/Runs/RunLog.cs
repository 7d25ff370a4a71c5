using System.Text;

namespace Lane.Agents.Running;

/// <summary>Writes every byte that a run sent to its terminal. Of a flood, it keeps the start and the end.</summary>
internal sealed class RunLog(string path, int mostBytes = 64 << 20) : IDisposable
{
    private const int EndBytes = 256 << 10;

    private readonly FileStream file = new(path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
    private readonly List<byte> end = [];
    private long written;
    private long leftOut;
    private bool isMidLine;

    public void Write(ReadOnlySpan<byte> bytes)
    {
        isMidLine = bytes is not [.., (byte)'\n'];
        if (written < mostBytes)
        {
            written += bytes.Length;
            Append(bytes);
            return;
        }

        end.AddRange(bytes);
        if (end.Count > 2 * EndBytes)
        {
            // The file's time says when the run last printed.
            leftOut += end.Count - EndBytes;
            end.RemoveRange(0, end.Count - EndBytes);
            File.SetLastWriteTimeUtc(file.SafeFileHandle, DateTime.UtcNow);
        }
    }

    public void WriteLine(string text) => Write(Encoding.UTF8.GetBytes($"{(isMidLine ? "\n" : "")}{text}\n".ReplaceLineEndings("\r\n")));

    /// <summary>Adds the end that was held back.</summary>
    public void Finish()
    {
        Append([.. leftOut == 0 ? [] : Encoding.UTF8.GetBytes($"\r\n[lane] {leftOut} bytes are left out here.\r\n"), .. end]);
        end.Clear();
        leftOut = 0;
    }

    public void Dispose()
    {
        Finish();
        file.Dispose();
    }

    private void Append(ReadOnlySpan<byte> bytes)
    {
        try
        {
            file.Write(bytes);
        }
        catch (IOException)
        {
            // A full disk costs the log, and not the agent's work.
        }
    }
}
