using System.Runtime.InteropServices;

namespace Lane.Storage;

/// <summary>A lock between processes that the kernel frees when its holder dies. Waiters queue; none fails.</summary>
internal sealed class FileLock : IDisposable
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(10);

    private FileStream? stream;
    private nint file;

    public static FileLock Acquire(string path, CancellationToken cancel)
    {
        // A wait inside the kernel is the fairest, but can't be cancelled.
        FileLock? held;
        while ((held = Take(path, wait: !cancel.CanBeCanceled)) is null)
        {
            cancel.ThrowIfCancellationRequested();
            Thread.Sleep(PollInterval);
        }

        return held;
    }

    public static FileLock? TryAcquire(string path) => Take(path, wait: false);

    /// <summary>Locks a folder without writing to it, or where the system can't do that, the file at <paramref name="otherwise"/>.</summary>
    public static FileLock AcquireFolder(string path, string otherwise, CancellationToken cancel)
    {
        try
        {
            for (; !OperatingSystem.IsWindows() && Posix.Open(path, "re") is not 0 and var folder; Thread.Sleep(PollInterval))
            {
                if (Hold(folder, path, Posix.LockExclusive | (cancel.CanBeCanceled ? Posix.LockWithoutWaiting : 0)) is { } held)
                {
                    return held;
                }

                cancel.ThrowIfCancellationRequested();
            }
        }
        catch (IOException)
        {
            // As on NFS.
        }

        return Acquire(otherwise, cancel);
    }

    /// <summary>Locks a folder without writing to it. Null if that would mean waiting.</summary>
    /// <remarks>Where the system can't lock a folder, the result holds nothing.</remarks>
    public static FileLock? TryAcquireFolder(string path, bool shared)
    {
        try
        {
            return !OperatingSystem.IsWindows() && Posix.Open(path, "re") is not 0 and var folder
                ? Hold(folder, path, (shared ? Posix.LockShared : Posix.LockExclusive) | Posix.LockWithoutWaiting)
                : new FileLock();
        }
        catch (IOException)
        {
            return new FileLock();
        }
    }

    public void Dispose()
    {
        stream?.Dispose();
        if (file != 0)
        {
            // A child that another thread is starting may share the descriptor for a moment, so closing is not enough.
            _ = Posix.Lock(Posix.Descriptor(file), Posix.Unlock);
            _ = Posix.Close(file);
            file = 0;
        }
    }

    private static FileLock? Take(string path, bool wait)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        return OperatingSystem.IsWindows() ? TakeOnWindows(path) : TakeOnUnix(path, wait);
    }

    private static FileLock? TakeOnWindows(string path)
    {
        const int SharingViolation = unchecked((int)0x80070020);
        try
        {
            return new FileLock { stream = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None) };
        }
        catch (IOException error) when (error.HResult == SharingViolation)
        {
            return null;
        }
    }

    private static FileLock? TakeOnUnix(string path, bool wait)
    {
        // "e" keeps children from inheriting the lock. Another user's lock file can still be locked read-only.
        var file = Posix.Open(path, "ae");
        var problem = Marshal.GetLastPInvokeError();
        file = file == 0 ? Posix.Open(path, "re") : file;
        if (file == 0)
        {
            throw new IOException($"{Marshal.GetPInvokeErrorMessage(problem)}: '{path}'", problem);
        }

        return Hold(file, path, Posix.LockExclusive | (wait ? 0 : Posix.LockWithoutWaiting));
    }

    private static FileLock? Hold(nint file, string path, int operation)
    {
        while (Posix.Lock(Posix.Descriptor(file), operation) != 0)
        {
            var problem = Marshal.GetLastPInvokeError();
            if (problem != Posix.Interrupted)
            {
                _ = Posix.Close(file);
                var wouldWait = problem == (OperatingSystem.IsLinux() ? 11 : 35);
                return wouldWait ? null : throw new IOException($"{Marshal.GetPInvokeErrorMessage(problem)}: '{path}'", problem);
            }
        }

        return new FileLock { file = file };
    }
}
