using System.Runtime.InteropServices;

namespace Lane.Cli.Terminal;

/// <summary>The reader of standard output has gone.</summary>
internal sealed class BrokenPipeException : Exception;

/// <summary>
/// Standard input, output or error. On Unix it uses the descriptors directly: the console class would load terminal
/// descriptions on every start, and switch the terminal's keypad mode.
/// </summary>
internal sealed unsafe partial class StandardStream(int descriptor, Func<Stream> openConsole) : Stream
{
    private const int Interrupted = 4;
    private const int BrokenPipe = 32;
    private const nuint WindowSizeOnLinux = 0x5413;

    public static StandardStream Input { get; } = new(0, Console.OpenStandardInput);

    public static StandardStream Output { get; } = new(1, Console.OpenStandardOutput);

    public static StandardStream Error { get; } = new(2, Console.OpenStandardError);

    /// <summary>Set by a server, so that no command that it runs for a client asks the person at its terminal.</summary>
    public bool IsUnattended { get; set; }

    public bool IsTerminal => !IsUnattended && IsDevice;

    /// <summary>The terminal's size, or zeros if it has none.</summary>
    public (int Columns, int Rows) Size
    {
        get
        {
            var size = stackalloc ushort[4];
            return !IsTerminal ? default : !OperatingSystem.IsLinux() ? (Console.WindowWidth, Console.WindowHeight) : Control(descriptor, WindowSizeOnLinux, size) == 0 ? (size[1], size[0]) : (0, 0);
        }
    }

    /// <summary>The terminal's width, or 0 if it has none.</summary>
    public int Columns => Size.Columns;

    public override bool CanRead => descriptor == 0;

    public override bool CanWrite => descriptor != 0;

    public override bool CanSeek => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    private bool IsDevice => OperatingSystem.IsWindows()
        ? !(descriptor == 0 ? Console.IsInputRedirected : descriptor == 1 ? Console.IsOutputRedirected : Console.IsErrorRedirected)
        : IsTty(descriptor) == 1;

    private Stream OnWindows => field ??= openConsole();

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        fixed (byte* start = buffer)
        {
            nint count;
            while ((count = OperatingSystem.IsWindows() ? OnWindows.Read(buffer) : ReadBytes(descriptor, start, buffer.Length)) < 0)
            {
                WaitOrThrow();
            }

            return (int)count;
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (OperatingSystem.IsWindows())
        {
            OnWindows.Write(buffer);
            return;
        }

        fixed (byte* start = buffer)
        {
            for (nint done = 0, count; done < buffer.Length; done += Math.Max(count, 0))
            {
                if ((count = WriteBytes(descriptor, start + done, buffer.Length - done)) < 0)
                {
                    WaitOrThrow();
                }
            }
        }
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    /// <summary>A parent may have left the descriptor non-blocking; then a full or empty pipe is only a reason to wait.</summary>
    private static void WaitOrThrow()
    {
        var error = Marshal.GetLastPInvokeError();
        if (error == (OperatingSystem.IsLinux() ? 11 : 35))
        {
            Thread.Sleep(1);
        }
        else if (error != Interrupted)
        {
            throw error == BrokenPipe ? new BrokenPipeException() : new IOException(Marshal.GetPInvokeErrorMessage(error), error);
        }
    }

    [LibraryImport("libc", EntryPoint = "read", SetLastError = true)]
    private static partial nint ReadBytes(int descriptor, byte* buffer, nint count);

    [LibraryImport("libc", EntryPoint = "write", SetLastError = true)]
    private static partial nint WriteBytes(int descriptor, byte* buffer, nint count);

    [LibraryImport("libc", EntryPoint = "isatty")]
    private static partial int IsTty(int descriptor);

    [LibraryImport("libc", EntryPoint = "ioctl")]
    private static partial int Control(int descriptor, nuint request, ushort* size);
}
