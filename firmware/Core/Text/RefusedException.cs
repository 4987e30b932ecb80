using System;

namespace StorageHeater.Core.Text;

/// <summary>Input that cannot be accepted. The message names the cause and what would do, for the person who typed it.</summary>
internal sealed class RefusedException : Exception
{
    public RefusedException(string message)
        : base(message)
    {
    }
}
