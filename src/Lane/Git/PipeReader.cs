namespace Lane.Git;

/// <summary>Reads a child's output as delimited text and counted bytes.</summary>
internal sealed class PipeReader(ChildProcess child)
{
    private byte[] buffer = new byte[1 << 16];
    private int start;
    private int end;

    /// <summary>The text before the next <paramref name="delimiter"/>, or null when the output has ended.</summary>
    public string? ReadUntil(byte delimiter)
    {
        var searched = 0;
        do
        {
            if (buffer.AsSpan(start + searched, end - start - searched).IndexOf(delimiter) is >= 0 and var at)
            {
                var text = Encoding.UTF8.GetString(buffer, start, searched + at);
                start += searched + at + 1;
                return text;
            }

            searched = end - start;
        }
        while (Fill() > 0);
        return null;
    }

    /// <summary>Reads <paramref name="length"/> bytes and keeps the first <paramref name="keep"/>. Null if the output ends first.</summary>
    public byte[]? Read(long length, int keep)
    {
        var content = new byte[keep];
        for (long done = 0; done < length;)
        {
            if (start == end && Fill() == 0)
            {
                return null;
            }

            var count = (int)Math.Min(end - start, length - done);
            if (done < keep)
            {
                buffer.AsSpan(start, (int)Math.Min(count, keep - done)).CopyTo(content.AsSpan((int)done));
            }

            start += count;
            done += count;
        }

        return content;
    }

    private int Fill()
    {
        if (start > 0)
        {
            buffer.AsSpan(start..end).CopyTo(buffer);
            (start, end) = (0, end - start);
        }

        if (end == buffer.Length)
        {
            Array.Resize(ref buffer, 2 * end);
        }

        var count = child.Output.Read(buffer, end, buffer.Length - end);
        child.Heard();
        end += count;
        return count;
    }
}
