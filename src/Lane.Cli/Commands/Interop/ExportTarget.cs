using Lane.Interop.Export;
using Lane.Interop.Export.Site;

namespace Lane.Cli.Commands;

/// <summary>Standard output, or the file or folder that <c>--output</c> names. An earlier file there is replaced only by a whole export.</summary>
internal sealed class ExportTarget(CliContext cli, string? name) : IExportTarget, IDisposable
{
    private Stream? stream;
    private SiteFolder? folder;
    private string? temporary;

    private string FullPath => Path.GetFullPath(Path.Combine(cli.Directory, name!));

    public Stream OpenFile()
    {
        if (name is null)
        {
            // A terminal would act on the control characters in tasks' text.
            return cli.Output.IsTerminal ? stream = new MemoryStream() : cli.Output.Raw();
        }

        if (Directory.Exists(FullPath) || !Directory.Exists(Path.GetDirectoryName(FullPath)))
        {
            throw LaneException.Invalid("bad_output", Directory.Exists(FullPath) ? $"'{name}' is a folder, and this format is one file." : $"The folder for '{name}' does not exist.", "Name a file in a folder that exists.");
        }

        // A link, a pipe or a device must be written through, not replaced.
        temporary = new FileInfo(FullPath) is { Exists: true } old && (old.LinkTarget is not null || old.Length == 0) ? null : $"{FullPath}.{Ids.New()}.tmp";
        try
        {
            return stream = new FileStream(temporary ?? FullPath, FileMode.Create, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (UnauthorizedAccessException error)
        {
            temporary = null;
            throw new LaneException(ErrorKind.Failed, "bad_output", $"'{name}' can't be written.", "Name a file in a folder that you may write to.", error);
        }
    }

    public SiteFolder OpenFolder() => folder = new SiteFolder(FullPath, cli.Board);

    public void Finish()
    {
        if (stream is MemoryStream { Length: > 0 } shown)
        {
            cli.Output.Block(Encoding.UTF8.GetString(shown.GetBuffer(), 0, (int)shown.Length).TrimStart('\ufeff'));
        }

        stream?.Dispose();
        if (temporary is not null)
        {
            if (!OperatingSystem.IsWindows() && File.Exists(FullPath))
            {
                File.SetUnixFileMode(temporary, File.GetUnixFileMode(FullPath));
            }

            File.Move(temporary, FullPath, overwrite: true);
        }
    }

    public void Dispose()
    {
        folder?.Dispose();
        stream?.Dispose();
        if (temporary is not null)
        {
            File.Delete(temporary);
        }
    }
}
