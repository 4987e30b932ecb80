namespace StorageHeater.Device.Ports;

/// <summary>
/// Optional, beside <see cref="IFlash"/>. With it, files are read and written a piece at a time, and none is ever whole in
/// memory. Several files may be open at once, each for several steps. Any call may throw.
/// </summary>
public interface IStreamingFlash
{
    /// <summary>Null if there is no such file.</summary>
    IFlashReader? OpenRead(string name);

    /// <summary>Replaces the file. Until it is closed, a power cut may leave any part of it.</summary>
    IFlashWriter Create(string name);
}

public interface IFlashReader
{
    /// <summary>Takes up to <paramref name="count"/> bytes, and returns how many. 0 means that the file has ended.</summary>
    int Read(byte[] buffer, int offset, int count);

    void Close();
}

public interface IFlashWriter
{
    void Write(byte[] buffer, int offset, int count);

    /// <summary>Once this has returned, the file outlasts a power cut.</summary>
    void Close();
}
