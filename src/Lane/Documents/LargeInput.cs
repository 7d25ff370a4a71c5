using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Lane.Documents;

/// <summary>A batch or a backup, as UTF-8. A large one waits in a temporary file rather than in memory.</summary>
internal sealed class LargeInput
{
    private const int ChunkBytes = 1 << 18;
    private const int MostKeptInMemory = 16 << 20;

    private readonly ReadOnlyMemory<byte> content;

    /// <summary>The file has no name, so it goes with this handle or with the process.</summary>
    private readonly SafeFileHandle? file;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private LargeInput(Stream input, string what, Action<ReadOnlyMemory<byte>>? scan)
    {
        var bytes = ReadAll(input, Limits.InputBytes, what);
        Notice = InputEncoding.Check(bytes, what);
        var text = TextDecoder.ToUtf8(bytes);
        scan?.Invoke(text);
        file = text.Length > MostKeptInMemory ? TrySpill(text.Span) : null;
        content = file is null ? text : default;
    }

    /// <summary>What the user should hear about how the input was read.</summary>
    public string? Notice { get; }

    /// <summary>Reads text in any common encoding. <paramref name="scan"/> sees all of it once, before it is put away.</summary>
    public static LargeInput ReadText(Stream input, string what, Action<ReadOnlyMemory<byte>>? scan = null)
    {
        var text = new LargeInput(input, what, scan);
        if (text.file is not null)
        {
            // The collector would otherwise keep the copy in memory until it had grown by as much again.
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }

        return text;
    }

    /// <summary>Reads a whole stream, up to <paramref name="limit"/> bytes, in little more memory than it needs at the end.</summary>
    public static unsafe byte[] ReadAll(Stream input, int limit, string what)
    {
        // Native chunks go back to the system as each is copied. A growing buffer would leave twice its size behind.
        var chunks = new Queue<nint>();
        try
        {
            var length = 0L;
            do
            {
                var chunk = NativeMemory.Alloc(ChunkBytes);
                chunks.Enqueue((nint)chunk);
                length += input.ReadAtLeast(new Span<byte>(chunk, ChunkBytes), ChunkBytes, throwOnEndOfStream: false);
                if (length > limit)
                {
                    throw Limits.Exceeded($"The {what} is larger than the limit of {Limits.Size(limit)}.", "Check that it is the right file, or split it.");
                }
            }
            while (length == (long)chunks.Count * ChunkBytes);

            var all = GC.AllocateUninitializedArray<byte>((int)length);
            for (var done = 0; done < length; done += ChunkBytes)
            {
                new Span<byte>((void*)chunks.Peek(), Math.Min(ChunkBytes, all.Length - done)).CopyTo(all.AsSpan(done));
                NativeMemory.Free((void*)chunks.Dequeue());
            }

            return all;
        }
        finally
        {
            while (chunks.TryDequeue(out var chunk))
            {
                NativeMemory.Free((void*)chunk);
            }
        }
    }

    /// <summary>Reads it from start to end, once.</summary>
    public TextReader Open() => new StreamReader(file is null ? new MemoryStream(content.ToArray()) : new FileStream(file, FileAccess.Read), new UTF8Encoding(false), detectEncodingFromByteOrderMarks: false);

    public ReadOnlyMemory<byte> Read(int start, int end)
    {
        if (file is null)
        {
            return content[start..end];
        }

        var piece = new byte[end - start];
        return RandomAccess.Read(file, piece, start) == piece.Length ? piece : throw new EndOfStreamException("The input's temporary file was cut short.");
    }

    private static SafeFileHandle? TrySpill(ReadOnlySpan<byte> content)
    {
        SafeFileHandle? handle = null;
        try
        {
            handle = Stash.OpenTemporary();
            RandomAccess.Write(handle, content, 0);
            return handle;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            handle?.Dispose();
            return null;
        }
    }
}
