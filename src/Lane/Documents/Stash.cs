using Microsoft.Win32.SafeHandles;

namespace Lane.Documents;

/// <summary>
/// Holds the contents of a change until they are wanted: in memory up to a total that everyday work never reaches, and past
/// that in a temporary file. Where no such file can be written, they stay in memory.
/// </summary>
/// <param name="mostInMemory">The bytes that it keeps in memory by choice.</param>
/// <param name="open">Opens the file, if it is not to be <see cref="OpenTemporary"/>.</param>
internal sealed class Stash(int mostInMemory = 16 << 20, Func<SafeFileHandle>? open = null)
{
    private SafeFileHandle? file;
    private bool hasFailed;
    private long inMemory;
    private long end;

    /// <summary>Opens a file that has no name, so that it goes with its handle or with the process.</summary>
    public static SafeFileHandle OpenTemporary()
    {
        var path = Path.GetTempFileName();
        try
        {
            return File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);
        }
        finally
        {
            File.Delete(path);
        }
    }

    /// <summary>Takes some bytes, which must not change afterwards.</summary>
    /// <param name="content">The bytes.</param>
    /// <param name="replacing">An item that will not be read again. Its room is used again, so that the file doesn't grow with every edit of one task.</param>
    public Item Keep(byte[] content, Item replacing = default)
    {
        inMemory -= replacing.InMemory?.Length ?? 0;
        if (inMemory + content.Length > mostInMemory && !hasFailed && content.Length > 0)
        {
            var (start, room) = replacing.File is not null && content.Length <= replacing.Room ? (replacing.Start, replacing.Room) : (end, content.Length + (content.Length / 8));
            try
            {
                RandomAccess.Write(file ??= (open ?? OpenTemporary)(), content, start);
                end = Math.Max(end, start + room);
                return new Item(file, start, content.Length, room);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
            {
                // The last is how a limit on the size of files shows.
                hasFailed = true;
            }
        }

        inMemory += content.Length;
        return new Item(content);
    }

    /// <summary>Some bytes, wherever they are. The default one stands for null.</summary>
    internal readonly struct Item
    {
        private readonly object? holder;
        private readonly int length;

        public Item(byte[] content) => holder = content;

        public Item(SafeFileHandle file, long start, int length, int room) => (holder, Start, this.length, Room) = (file, start, length, room);

        public bool IsNull => holder is null;

        public byte[]? InMemory => holder as byte[];

        public SafeFileHandle? File => holder as SafeFileHandle;

        public long Start { get; }

        public int Room { get; }

        public byte[]? Read()
        {
            if (File is not { } file)
            {
                return InMemory;
            }

            var content = new byte[length];
            for (var done = 0; done < length;)
            {
                done += RandomAccess.Read(file, content.AsSpan(done), Start + done) is > 0 and var count ? count : throw new EndOfStreamException("A temporary file of lane's was cut short.");
            }

            return content;
        }
    }
}
