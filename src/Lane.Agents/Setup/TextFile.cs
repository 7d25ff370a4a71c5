using Lane.Documents;
using Lane.Storage;

namespace Lane.Agents.Setup;

/// <summary>A text file of the user's. It is written back through any link, with the encoding, line ends and permissions that it had.</summary>
internal sealed class TextFile
{
    private readonly TextForm form;

    public TextFile(string path)
    {
        Path = Posix.RealPath(System.IO.Path.GetFullPath(path));
        if (Directory.Exists(Path))
        {
            throw LaneException.NotFound("no_file", $"'{Path}' is a folder, not a file.", "Move the folder away, then run the command again.");
        }

        Exists = File.Exists(Path);
        var content = Exists ? File.ReadAllBytes(Path) : [];
        (form, Text) = (TextForm.Of(content), TextDecoder.Decode(content));
    }

    public string Path { get; }

    public bool Exists { get; }

    public string Text { get; }

    public string NewLine => Text.Contains("\r\n", StringComparison.Ordinal) ? "\r\n" : "\n";

    /// <summary>What sets a new paragraph off from the end of the text.</summary>
    public string Gap => Text.Length == 0 ? "" : Text.EndsWith('\n') ? NewLine : NewLine + NewLine;

    /// <summary>A kill or a full disk leaves the old file or the new one, never a part of either.</summary>
    public void Write(string text)
    {
        Directory.CreateDirectory(System.IO.Path.GetDirectoryName(Path)!);

        // A name that no one can foresee, since a checkout may hold a link under any other.
        var fresh = $"{Path}.{Ids.New()}.tmp";
        try
        {
            using (var stream = new FileStream(fresh, FileMode.CreateNew))
            {
                // Before any content, since an agent's settings may hold secrets.
                if (Exists && !OperatingSystem.IsWindows())
                {
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(Path));
                }

                stream.Write(form.Encode(text));
                stream.Flush(flushToDisk: true);
            }

            File.Move(fresh, Path, overwrite: true);
        }
        finally
        {
            File.Delete(fresh);
        }
    }
}
